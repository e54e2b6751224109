// The tables of the PWA kit and of uploaded images.

export interface ImageRow {
  /** The same for all that were made from one upload. */
  id: string;
  name: string;
  tenantId: string;
  purpose: 'logo' | 'icon' | 'screenshot';
  /** Counts up with each upload for the purpose. */
  position: number;
  type: string;
  width: number;
  height: number;
  /** Base64. */
  content: string;
}

export interface PwaTables {
  /** `settings` is JSON, and holds only what an admin has set. */
  pwaSettings: { tenantId: string; settings: string };
  images: ImageRow;
}
