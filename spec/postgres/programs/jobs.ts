import { BullModule } from '@nestjs/bullmq';
import { Checkout, OrderJobs } from './production-operations.js';
import { Orders } from './production-Orders.js';

const { hostname, port } = new URL(process.env.REDIS_URL!);

/** What the production page's `Shutdown` needs in its module. */
export const JOBS = {
  imports: [
    BullModule.forRoot({ connection: { host: hostname, port: Number(port) } }),
    BullModule.registerQueue({ name: 'orders' }),
  ],
  providers: [Checkout, OrderJobs, Orders],
};
