export type DisplayMode = 'standalone' | 'minimal-ui' | 'fullscreen';
export type CacheStrategy = 'cache-first' | 'network-first' | 'stale-while-revalidate' | 'network-only';

/** `data` is what a script fetches. */
export type ResourceKind = 'any' | 'page' | 'script' | 'style' | 'image' | 'font' | 'data';

/** How the worker answers the requests of one kind, under one path, or both. */
export interface CacheRule {
  kind: ResourceKind;
  /** A path on the host, in which `*` stands for anything. Null for every path. */
  path: string | null;
  strategy: CacheStrategy;
  maxEntries: number;
  maxAgeSeconds: number;
}

export interface PwaSettings {
  enabled: boolean;
  name: string;
  shortName: string | null;
  description: string | null;
  themeColor: string;
  backgroundColor: string;
  display: DisplayMode;
  /** Absolute, and on one of the tenant's allowed origins. */
  startUrl: string | null;
  /** The folder that the app stays in. Null for the start URL's whole origin. */
  scope: string | null;
  /** The first that matches a request decides. With none, it goes to the network. */
  rules: CacheRule[];
}

export interface StoredImage {
  /** The same for all that were made from one upload. */
  id: string;
  /** The file's name, such as `maskable-512.png`. */
  name: string;
  url: string;
  type: string;
  width: number;
  height: number;
}

/** A tenant's PWA kit as its admins see it. */
export interface PwaKit {
  settings: PwaSettings;
  icons: StoredImage[];
  screenshots: StoredImage[];
  manifestUrl: string;
  workerUrl: string;
}

/** What the server writes into a tenant's worker. */
export interface WorkerSettings {
  /** Begins the name of each of this tenant's caches. */
  cachePrefix: string;
  /** Null while the kit is off. */
  app: {
    name: string;
    serverUrl: string;
    rules: (CacheRule & { cacheName: string })[];
  } | null;
}
