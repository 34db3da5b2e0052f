import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync, readFileSync } from 'node:fs';
import { createServer, type RequestListener, type Server } from 'node:http';
import type { AddressInfo } from 'node:net';
import { dirname, extname, join, relative, sep } from 'node:path';
import { fileURLToPath } from 'node:url';
import { RecipeError } from '../recipe/error.ts';
import { integer } from '../recipe/property.ts';
import { recipeLink } from '../recipe/read/index.ts';
import { loadRecipe } from './load.ts';
import { explained, print, tell } from './terminal.ts';

const LOOPBACK = '127.0.0.1';
/** A browser keeps saved work under the address, so the port is the same each time if it can be. */
const USUAL_PORT = 1827;
const MEDIA_TYPES: Record<string, string> = {
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript',
  '.css': 'text/css',
  '.json': 'application/json',
  '.svg': 'image/svg+xml',
  '.png': 'image/png',
  '.jpg': 'image/jpeg',
  '.wasm': 'application/wasm',
};

/** The built editor by URL path. It is read once, so no request ever reaches the file system. */
function readEditor(): Map<string, Buffer> {
  const folder = join(dirname(fileURLToPath(import.meta.url)), '..', 'editor');
  try {
    const files = readdirSync(folder, { recursive: true, withFileTypes: true }).filter((entry) => entry.isFile());
    const paths = files.map((file) => join(file.parentPath, file.name));
    return new Map(paths.map((path) => [`/${relative(folder, path).replaceAll(sep, '/')}`, readFileSync(path)]));
  } catch (error) {
    throw explained(error, `read the editor in ${folder}, which "npm run build" makes`);
  }
}

function serve(files: Map<string, Buffer>): RequestListener {
  return ({ url = '/', method, headers }, response) => {
    const path = url.split('?')[0].replace(/^\/$/, '/index.html');
    const body = files.get(path);
    // Another site can point its own name at this address, but cannot change the name that the browser sends.
    if (!/^(127\.0\.0\.1|localhost)(:\d+)?$/i.test(headers.host ?? '')) return response.writeHead(403).end();
    if (method !== 'GET' && method !== 'HEAD') return response.writeHead(405, { Allow: 'GET, HEAD' }).end();
    if (!body) return response.writeHead(404).end();
    const type = MEDIA_TYPES[extname(path)] ?? 'application/octet-stream';
    return response
      .writeHead(200, { 'Content-Type': type, 'Cache-Control': 'no-cache', 'X-Content-Type-Options': 'nosniff' })
      .end(body);
  };
}

async function listen(server: Server, asked: number | undefined): Promise<number> {
  try {
    await once(server.listen(asked ?? USUAL_PORT, LOOPBACK), 'listening');
    return (server.address() as AddressInfo).port;
  } catch (error) {
    if (asked === undefined) return listen(server, 0);
    throw explained(error, `listen on port ${asked}`);
  }
}

function openBrowser(address: string): void {
  const openers: Record<string, string[]> = { darwin: ['open'], win32: ['rundll32', 'url.dll,FileProtocolHandler'] };
  const [command, ...words] = openers[process.platform] ?? ['xdg-open'];
  spawn(command, [...words, address], { stdio: 'ignore', detached: true })
    .on('error', () => tell('no browser could be started; open the address above'))
    .unref();
}

export async function edit(
  argument: string | undefined,
  flags: { port?: string; open: boolean; set?: string[] },
): Promise<void> {
  if (flags.set && argument === undefined) throw new RecipeError('--set needs a recipe to change');
  const asked = flags.port === undefined ? undefined : integer(0, 65_535).read(flags.port, '--port');
  const loaded = argument === undefined ? undefined : await loadRecipe(argument, flags.set);
  const page = `http://${LOOPBACK}:${await listen(createServer(serve(readEditor())), asked)}/`;
  const address = loaded ? recipeLink(loaded.recipe, page) : page;
  print(address);
  if (!process.stdout.isTTY) return;
  tell('the editor is running; press Ctrl-C to stop it');
  if (flags.open) openBrowser(address);
}
