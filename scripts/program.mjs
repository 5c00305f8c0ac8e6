// Builds the `indexline` program for a quick start: one CommonJS bundle, and V8's compiled code for it.
import { spawnSync } from 'node:child_process';
import { chmodSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { build } from 'esbuild';
import { escapeToAscii } from './ascii.mjs';

/**
 * Bundles lmdb's JavaScript, which takes longer to find and load file by file than the rest of start-up. It still looks
 * for its native part beside the installed package, so package.json pins the two to one version.
 */
const bundledLmdb = {
  name: 'bundled-lmdb',
  setup(bundler) {
    bundler.onLoad({ filter: /node_modules[/\\]lmdb[/\\][\w-]+\.js$/ }, ({ path }) => ({
      contents: readFileSync(path, 'utf8').replaceAll('import.meta.url', 'lmdbUrl()'),
    }));
    // Only strings are stored, so its serializer's native part need not load.
    bundler.onResolve({ filter: /^msgpackr$/ }, () => ({ path: resolve('node_modules/msgpackr/index.js') }));
  },
};

/** commander and detect-libc load this slow module for work that they hardly ever do. They get it when they use it. */
const lateChildProcess = {
  name: 'late-child-process',
  setup(bundler) {
    bundler.onResolve({ filter: /^(node:)?child_process$/ }, ({ path, kind, namespace }) =>
      kind === 'require-call' && namespace === 'file' ? { path, namespace: 'late' } : undefined,
    );
    bundler.onLoad({ filter: /./, namespace: 'late' }, () => ({
      contents: "module.exports = new Proxy({}, { get: (_, name) => require('node:child_process')[name] });",
    }));
  },
};

/** The launcher calls this function. Resolving lmdb by name would load Node's code for `exports` maps. */
const PRELUDE = `(function (require, __filename) {
const urlOf = (path) => require('node:url').pathToFileURL(path).href;
const lmdbUrl = () => {
  const fs = require('node:fs');
  const installed = require.resolve.paths('lmdb').map((folder) => folder + '/lmdb/index.js').find(fs.existsSync);
  return urlOf(installed ? fs.realpathSync.native(installed) : require.resolve('lmdb'));
};
const bundleUrl = urlOf(__filename);`;

/** Large packages that few commands need. Each is a file of its own, which keeps the main bundle quick to read. */
const APART = /^(@e965\/xlsx|iconv-lite|luxon|@aws-sdk\/client-(?!lambda)[\w-]+)$/;

function keptApart(files) {
  return {
    name: 'kept-apart',
    setup(bundler) {
      bundler.onResolve({ filter: /^[@\w]/ }, ({ path }) => {
        if (!APART.test(path)) return undefined;
        const name = `packages/${path.split('/').at(-1)}`;
        files[name] = path;
        return { path: `./${name}.js`, external: true };
      });
    },
  };
}

/** Runs the program on its own starter files, so that the code that a run needs is compiled when it is saved. */
function warmUp(program) {
  const cwd = mkdtempSync(join(tmpdir(), 'indexline-build-'));
  const env = { ...process.env, INDEXLINE_COMPILE: '1' };
  const lines = [
    '--help',
    'init bonds --family bonds',
    'run bonds --workspace first',
    'init equity',
    'run equity --workspace second',
    'define equity/indexes',
    'ingest equity/data',
    'publish',
  ];
  // It only saves time, so a command may fail: this publication ends on a held day.
  for (const line of lines) spawnSync(process.execPath, [program, ...line.split(' ')], { cwd, env });
  rmSync(cwd, { recursive: true, force: true });
}

export async function buildProgram(folder, options) {
  const common = { ...options, format: 'cjs', supported: { 'dynamic-import': false }, legalComments: 'none' };
  const [program, packages] = [resolve(folder, 'indexline.js'), {}];
  await build({
    ...common,
    entryPoints: ['cli/indexline.ts'],
    outfile: join(folder, 'bundle.js'),
    minifyWhitespace: true,
    lineLimit: 200,
    banner: { js: PRELUDE },
    footer: { js: '})' },
    define: { 'import.meta.url': 'bundleUrl' },
    plugins: [...options.plugins, bundledLmdb, lateChildProcess, keptApart(packages)],
  });
  escapeToAscii(join(folder, 'bundle.js'));
  await build({ ...common, entryPoints: packages, outdir: folder, minify: true, keepNames: true });
  await build({ ...common, entryPoints: ['cli/launcher.ts'], outfile: program });
  chmodSync(program, 0o755);
  writeFileSync(join(folder, 'package.json'), '{ "type": "commonjs" }\n');
  warmUp(program);
}
