/**
 * The pages whose blocks are files of the example of the same name. Those need their framework to compile, so
 * `npm run test:frameworks` checks their types.
 */
export const APP_PAGES = ['nuxt', 'solid-start'];
