/** A fault in what the command was given. Its message is all that the user is shown. */
export class Failure extends Error {}
