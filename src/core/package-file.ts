/** Bundlers take a URL that is made straight from this for an asset, and would copy the whole package. */
const HERE = import.meta.url;

/**
 * A file of this package, such as the built code of a thread. This module lies two folders deep in the
 * sources, in the build and in the bundle alike, so one path holds in all three.
 */
export function packageFile(path: string): URL {
  return new URL(`../../${path}`, HERE);
}
