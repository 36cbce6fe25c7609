import { HttpClient } from '@angular/common/http';
import { inject, Injectable } from '@angular/core';
import { connectAspects } from 'biwrap/lite/angular';
import type { Observable } from 'rxjs';
import { Announce, Track } from './decorators';

@Track('books service')
@Injectable({ providedIn: 'root' })
export class Books {
  private readonly http = inject(HttpClient);

  constructor() {
    connectAspects(this);
  }

  @Announce
  titles(): Observable<string[]> {
    return this.http.get<string[]>('books.json');
  }
}
