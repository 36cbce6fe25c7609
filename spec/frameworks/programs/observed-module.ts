// A module for a project from `nest new`. Each provider's state is reached by traced calls and by untraced ones.
import { setTimeout as sleep } from 'node:timers/promises';
import { Controller, Get, Inject, Injectable, Module, Query } from '@nestjs/common';
import { aspect, type Call } from 'biwrap';
import { Debounce, Dedupe, Memoize, Queued, Retry } from 'biwrap/decorators';

class Count {
  calls = 0;
  around(call: Call) {
    this.calls++;
    return call.proceed();
  }
}
const Counted = aspect(Count, { per: 'object' });

@Injectable()
class Shop {
  count = 0;
  loads = 0;
  price = 1;
  settingsRead = 0;
  saved: string[] = [];
  private readonly changes: (() => void)[] = [];
  private release = () => {};
  private readonly released = new Promise<void>((resolve) => (this.release = resolve));
  private timer?: NodeJS.Timeout;

  @Queued async increment() {
    const read = this.count;
    await sleep(5);
    this.count = read + 1;
  }

  @Dedupe async load() {
    this.loads++;
    await this.released;
  }

  endLoads() {
    this.release();
  }

  @Memoize currentPrice() {
    return this.price;
  }

  /** Resolves once the timer has made the change. */
  changePrice() {
    return new Promise<void>((resolve) => this.changes.push(resolve));
  }

  @Debounce(600_000) save(text: string) {
    this.saved.push(text);
  }

  @Counted
  @Retry({ from: (self: Shop) => ({ attempts: ++self.settingsRead }) })
  visit() {}

  onModuleInit() {
    this.timer = setInterval(() => {
      for (const done of this.changes.splice(0)) {
        this.price++;
        Memoize.clear(this);
        done();
      }
    }, 5);
  }

  async onModuleDestroy() {
    clearInterval(this.timer);
    await Debounce.drain(this);
    console.log(`saved at shutdown: ${JSON.stringify(this.saved)}`);
  }
}

@Controller('shop')
class ShopController {
  constructor(
    private readonly shop: Shop,
    @Inject('handed on') private readonly handedOn: Shop,
  ) {}

  private pick(via?: string) {
    return via === 'factory' ? this.handedOn : this.shop;
  }

  @Get('increment') increment(@Query('via') via?: string) {
    return this.pick(via).increment();
  }
  @Get('load') load(@Query('via') via?: string) {
    void this.pick(via).load();
  }
  @Get('price') price(@Query('via') via?: string) {
    return this.pick(via).currentPrice();
  }
  @Get('change') change() {
    return this.shop.changePrice();
  }
  @Get('save') save(@Query('text') text: string) {
    this.shop.save(text);
  }
  @Get('visit') visit(@Query('via') via?: string) {
    this.pick(via).visit();
  }
  @Get('report') report() {
    this.shop.endLoads();
    const { count, loads, settingsRead } = this.shop;
    return { count, loads, settingsRead, visits: Counted.stateOf(this.handedOn, 'visit')?.calls };
  }
}

@Module({
  controllers: [ShopController],
  providers: [Shop, { provide: 'handed on', useFactory: (shop: Shop) => shop, inject: [Shop] }],
})
export class ShopModule {}
