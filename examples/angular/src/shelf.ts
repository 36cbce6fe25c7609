import { Component, computed, HostListener, inject, type OnInit, signal } from '@angular/core';
import { connectAspects } from 'biwrap/lite/angular';
import { Books } from './books';
import { Announce, Journal, Track } from './decorators';
import { Search } from './search';

@Component({
  selector: 'app-shelf',
  imports: [Search],
  template: `
    <label><input type="checkbox" checked (change)="searchable.set(!searchable())" /> Show search</label>
    @if (searchable()) {
      <app-search (searched)="query.set($event)" />
    }
    <ul>
      @for (title of found(); track title) {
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
  protected readonly searchable = signal(true);
  protected readonly query = signal('');
  protected readonly found = computed(() => this.titles().filter((title) => title.includes(this.query())));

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
