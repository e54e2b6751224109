// Loaded into each server under measurement, which it tells the benchmark the peak memory of.
process.on('message', () => process.send(process.resourceUsage().maxRSS));
process.channel.unref();
