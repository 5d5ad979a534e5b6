import vue from '@vitejs/plugin-vue';
import { defineConfig } from 'vite';
import solid from 'vite-plugin-solid';

export default defineConfig({
  plugins: [vue(), solid()],
  // Any other Vite project in this repository would share the default, and overwrite it.
  cacheDir: '../node_modules/.vite/example',
});
