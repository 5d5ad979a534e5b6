/** Where the server reaches the API. */
export const apiUrl = () => process.env.API_URL ?? 'http://127.0.0.1:4000';
