import { Component, HostListener, inject, type OnInit, signal } from '@angular/core';
import { connectAspects } from 'biwrap/angular';
import { Books } from './books';
import { Announce, Journal, Track } from './decorators';

@Component({
  selector: 'app-shelf',
  template: `
    <ul>
      @for (title of titles(); track title) {
        <li>{{ title }}</li>
      }
    </ul>
    <button (click)="reverse()">Reverse</button>
    <output>{{ journal.entries().join(', ') }}</output>
  `,
})
export class Shelf implements OnInit {
  private readonly books = inject(Books);
  protected readonly journal = inject(Journal);
  protected readonly titles = signal<string[]>([]);

  constructor() {
    connectAspects(this);
  }

  @Track
  ngOnInit(): void {
    this.books.titles().subscribe((titles) => this.titles.set(titles));
  }

  @Track('reversed')
  protected reverse(): void {
    this.titles.update((titles) => [...titles].reverse());
  }

  @Track({ label: 'key pressed' })
  @HostListener('document:keydown', ['$event.key'])
  @Announce()
  onKey(key: string): string {
    return key;
  }
}
