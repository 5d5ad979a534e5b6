import { createHandler, StartServer, type DocumentComponentProps } from '@solidjs/start/server';

function Document(props: DocumentComponentProps) {
  return (
    <html lang="en">
      <head>
        <meta charset="utf-8" />
        <meta name="viewport" content="width=device-width, initial-scale=1" />
        <title>Notes</title>
        <link rel="icon" href="data:," />
        {props.assets}
      </head>
      <body>
        <div id="app">{props.children}</div>
        {props.scripts}
      </body>
    </html>
  );
}

// A stream would have sent status 200 before a query has failed.
export default createHandler(() => <StartServer document={Document} />, { mode: 'async' });
