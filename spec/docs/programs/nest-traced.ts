// Runs the checks of the page's guard again, with OpenTelemetry's copy of each handler in the handler's place.
import { endedSpans } from './tracer.js';
import './nest-requests.js';
import './nest-generated.js';
import assert from 'node:assert/strict';
import { check } from './check.js';

check('the tracer has wrapped the handlers', () => {
  assert.ok(endedSpans.some(({ attributes }) => attributes['nestjs.type'] === 'handler'));
});
