import { existsSync, readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { delimiter, extname, join } from 'node:path';
import { chromium, type Page } from 'playwright-core';

const TYPES = { '.html': 'text/html', '.js': 'text/javascript', '.json': 'application/json' };

function findChromium() {
  const onPath = process.env
    .PATH!.split(delimiter)
    .flatMap((directory) =>
      ['chromium', 'chromium-browser', 'google-chrome'].map((name) => join(directory, name)),
    );
  const found = process.env.CHROMIUM ?? onPath.find((path) => existsSync(path));
  if (!found) throw new Error('Install Chromium, or set CHROMIUM to its path.');
  return found;
}

/** Serves a folder on loopback under a policy that forbids eval, and opens it in headless Chromium. */
export async function withPage(directory: string, use: (page: Page, messages: string[]) => Promise<void>) {
  const server = createServer((request, response) => {
    const file = join(directory, request.url === '/' ? 'index.html' : request.url!);
    response.setHeader('content-security-policy', "default-src 'self'; img-src data:");
    if (request.url === '/stall')
      return void response
        .writeHead(200, { 'content-type': TYPES['.json'], 'cache-control': 'no-store' })
        .write('[');
    if (!existsSync(file)) return void response.writeHead(404).end();
    response.writeHead(200, { 'content-type': TYPES[extname(file)] }).end(readFileSync(file));
  });
  const browser = await chromium.launch({
    executablePath: findChromium(),
    args: ['--disable-gpu', '--disable-quic'],
  });
  try {
    await new Promise<void>((listening) => server.listen(0, '127.0.0.1', listening));
    const page = await browser.newPage();
    const messages: string[] = [];
    page.on('console', (message) => messages.push(message.text()));
    page.on('pageerror', (error) => messages.push(`uncaught ${error.message}`));
    await page.goto(`http://127.0.0.1:${(server.address() as AddressInfo).port}/`);
    await use(page, messages);
  } finally {
    await browser.close();
    server.closeAllConnections();
    server.close();
  }
}
