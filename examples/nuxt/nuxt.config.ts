export default defineNuxtConfig({
  compatibilityDate: '2026-12-01',
  // Where the server reaches the API. NUXT_API_URL overrides it when the server starts.
  runtimeConfig: { apiUrl: 'http://127.0.0.1:4000' },
  app: { head: { title: 'Notes', htmlAttrs: { lang: 'en' }, link: [{ rel: 'icon', href: 'data:,' }] } },
  css: ['~/style.css'],
  telemetry: false,
});
