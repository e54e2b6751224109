import type { ReactiveController, ReactiveControllerHost } from 'lit';

/** Counts seconds down, and redraws its element as they pass. */
export class Countdown implements ReactiveController {
  #endsAt = 0;
  #timer: ReturnType<typeof setTimeout> | undefined;

  constructor(private readonly host: ReactiveControllerHost) {
    host.addController(this);
  }

  get isRunning(): boolean {
    return this.#seconds > 0;
  }

  /** The time left, as 0:27 or 1:05:00. */
  get text(): string {
    const hours = Math.floor(this.#seconds / 3600);
    const minutes = Math.floor(this.#seconds / 60) % 60;
    const parts = [...(hours ? [hours] : []), minutes, this.#seconds % 60];

    return parts.map((part, index) => String(part).padStart(index ? 2 : 1, '0')).join(':');
  }

  start(seconds = 0): void {
    this.#endsAt = Date.now() + seconds * 1000;
    this.#tick();
  }

  hostConnected(): void {
    this.#tick();
  }

  hostDisconnected(): void {
    clearTimeout(this.#timer);
  }

  get #seconds(): number {
    return Math.max(0, Math.ceil((this.#endsAt - Date.now()) / 1000));
  }

  #tick(): void {
    clearTimeout(this.#timer);
    this.host.requestUpdate();

    if (this.isRunning) {
      this.#timer = setTimeout(() => this.#tick(), (this.#endsAt - Date.now()) % 1000 || 1000);
    }
  }
}
