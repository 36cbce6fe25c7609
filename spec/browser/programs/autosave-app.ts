// The autosave of the Angular page, behind the real router.
import { type HttpInterceptorFn, provideHttpClient, withInterceptors } from '@angular/common/http';
import { Component, provideBrowserGlobalErrorListeners } from '@angular/core';
import { bootstrapApplication } from '@angular/platform-browser';
import { provideRouter, RouterLink, RouterOutlet, withHashLocation } from '@angular/router';
import { routes } from './angular-NoteEditor';

@Component({
  selector: 'app-shelf',
  imports: [RouterLink, RouterOutlet],
  template: `<a routerLink="/">Home</a> <a routerLink="/note">Edit</a> <router-outlet />`,
})
class App {}

/** A request that starts while the page unloads may never be seen from outside. */
const remember: HttpInterceptorFn = (request, next) => {
  sessionStorage.setItem('last save', JSON.stringify(request.body));
  return next(request);
};

void bootstrapApplication(App, {
  providers: [
    provideBrowserGlobalErrorListeners(),
    provideHttpClient(withInterceptors([remember])),
    provideRouter([...routes, { path: '', children: [] }], withHashLocation()),
  ],
});
