// Starts OpenTelemetry's instrumentation of Nest 11, with no exporter. A program imports this before Nest.
import { NestInstrumentation } from '@opentelemetry/instrumentation-nestjs-core';
import { NodeTracerProvider, type ReadableSpan } from '@opentelemetry/sdk-trace-node';

export const endedSpans: ReadableSpan[] = [];

const provider = new NodeTracerProvider({
  spanProcessors: [
    { onStart() {}, onEnd: (span) => void endedSpans.push(span), async forceFlush() {}, async shutdown() {} },
  ],
});
provider.register();
new NestInstrumentation().setTracerProvider(provider);
