// Stands in for the search box's import: three ready-made decorators, and one that an app would write.
import { around, type Call } from 'biwrap/lite';
import { Debounce, Memoize, Retry } from 'biwrap/lite/decorators';

const Trim = around(
  (call: Call<[string, AbortSignal]>) => call.proceed([call.args[0].trim(), call.args[1]]),
  { name: 'Trim' },
);
