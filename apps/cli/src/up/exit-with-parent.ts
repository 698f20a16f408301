/** Preloaded into the dashboard's server, so that it does not outlive a killed `softsweep up`. */
if (process.connected === false) process.exit(0);
process.on('disconnect', () => process.exit(0));

export {};
