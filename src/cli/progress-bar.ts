const WIDTH = 30;

/** Draws on standard error, and only where that is a terminal. */
export const progressBar = {
  show(share: number): void {
    const filled = Math.round(share * WIDTH);

    draw(`[${'#'.repeat(filled)}${'-'.repeat(WIDTH - filled)}] ${Math.floor(share * 100)}%`);
  },

  clear: () => draw(''),
};

function draw(text: string): void {
  if (process.stderr.isTTY) {
    process.stderr.write(`\r${text}\x1B[K`);
  }
}
