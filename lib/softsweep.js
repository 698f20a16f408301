#!/usr/bin/env node
import '@softsweep/cli';
