/** Gives the browser the API on the page's own origin, so that one cookie serves both. */
export default defineEventHandler((event) => {
  const { apiUrl } = useRuntimeConfig(event);
  return proxyRequest(event, apiUrl + event.path.slice('/api'.length));
});
