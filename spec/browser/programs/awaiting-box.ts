// What the Angular page warns of, beside a resource. Both get the same answers, and no request is aborted.
import { Component, inject, resource, signal } from '@angular/core';
import { Debounce } from 'biwrap/lite/decorators';
import { Books } from './angular-Books';

@Component({
  selector: 'app-awaiting-box',
  template: `
    <input #box type="search" (input)="search(box.value)" />
    <p>awaited: {{ awaited() }}</p>
    <p>resource: {{ loaded.value() }}</p>
  `,
})
export class AwaitingBox {
  private readonly books = inject(Books);
  private readonly answer = signal<Promise<string[]> | undefined>(undefined);
  protected readonly awaited = signal<string[]>([]);
  protected readonly loaded = resource({ params: this.answer, loader: ({ params }) => params });

  @Debounce(300)
  protected async search(text: string) {
    const answer = this.books.find(text, new AbortController().signal);
    this.answer.set(answer);
    this.awaited.set(await answer);
  }
}
