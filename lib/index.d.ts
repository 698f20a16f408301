export * from '@softsweep/library';
