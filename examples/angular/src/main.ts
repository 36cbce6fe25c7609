import { provideHttpClient } from '@angular/common/http';
import { bootstrapApplication } from '@angular/platform-browser';
import { Shelf } from './shelf';

bootstrapApplication(Shelf, { providers: [provideHttpClient()] }).catch((error) => console.error(error));
