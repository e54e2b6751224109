import type { PwaKit, StoredImage } from '../../../contract/pwa.js';
import { APPLE_ICON } from './renditions.js';

/** A desktop's prompt shows the wide screenshots, and a phone's the narrow ones. */
export function formFactorOf({ width, height }: Pick<StoredImage, 'width' | 'height'>): 'wide' | 'narrow' {
  return width > height ? 'wide' : 'narrow';
}

/** The web app manifest. Every URL in it is absolute, since it is not served by the site that it describes. */
export function manifestOf({ settings, icons, screenshots }: PwaKit, startUrl: string): object {
  const scope = new URL(settings.scope ?? '/', startUrl).href;
  const resource = ({ url, type, width, height }: StoredImage) => ({ src: url, type, sizes: `${width}x${height}` });

  return {
    // Without it, a new start URL would be a new app to those who have installed this one.
    id: scope,
    name: settings.name,
    short_name: settings.shortName || settings.name,
    description: settings.description || undefined,
    start_url: new URL(startUrl).href,
    scope,
    display: settings.display,
    theme_color: settings.themeColor,
    background_color: settings.backgroundColor,
    icons: icons
      .filter(({ name }) => name !== APPLE_ICON)
      .map((icon) => ({ ...resource(icon), purpose: icon.name.startsWith('maskable') ? 'maskable' : 'any' })),
    screenshots: screenshots.map((screenshot) => ({ ...resource(screenshot), form_factor: formFactorOf(screenshot) })),
  };
}
