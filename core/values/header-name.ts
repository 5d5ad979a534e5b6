/** What HTTP allows as a header's name: a token. */
export const HEADER_NAME = /^[\w!#$%&'*+.^`|~-]+$/;
