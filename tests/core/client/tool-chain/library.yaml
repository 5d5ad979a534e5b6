openapi: 3.0.3
info: { title: Library, version: '1' }
paths:
  /books:
    get:
      parameters:
        - { name: tag, in: query, schema: { type: array, items: { type: string } } }
        - { name: limit, in: query, required: true, schema: { type: integer } }
        - name: filter
          in: query
          style: deepObject
          explode: true
          schema: { type: object, required: [lent], properties: { lent: { type: boolean } } }
      responses:
        '200':
          description: Books
          content:
            application/json: { schema: { type: array, items: { $ref: '#/components/schemas/Book' } } }
    post:
      parameters:
        - { name: Idempotency-Key, in: header, required: true, schema: { type: string } }
      requestBody:
        required: true
        content:
          application/json: { schema: { type: object, required: [title], properties: { title: { type: string } } } }
      responses:
        '201': { $ref: '#/components/responses/Book' }
  /books/{id}:
    parameters: [{ $ref: '#/components/parameters/Id' }]
    get:
      responses:
        '200': { $ref: '#/components/responses/Book' }
        '404':
          description: Missing
          content:
            application/json:
              schema: { type: object, required: [missing], properties: { missing: { type: string, example: book } } }
        '429':
          description: Too many requests
          content:
            application/problem+json:
              schema: { type: object, required: [wait], properties: { wait: { type: integer, example: 3 } } }
        '500': { description: Broken }
    delete:
      responses:
        '204': { description: Gone }
  /books/{id}/loans:
    parameters: [{ $ref: '#/components/parameters/Id' }]
    post:
      requestBody:
        required: true
        content:
          application/x-www-form-urlencoded:
            schema:
              type: object
              required: [note, days]
              properties: { note: { type: string, enum: ['a & b'] }, days: { type: integer } }
      responses:
        '200': { $ref: '#/components/responses/Book' }
  /books/{id}/cover:
    parameters: [{ $ref: '#/components/parameters/Id' }]
    put:
      requestBody:
        required: true
        content:
          multipart/form-data:
            schema:
              type: object
              required: [caption, image]
              properties: { caption: { type: string }, image: { type: string, format: binary } }
      responses:
        '200': { $ref: '#/components/responses/Book' }
  /exports/{name}.csv:
    get:
      parameters:
        - { name: name, in: path, required: true, schema: { type: string } }
      responses:
        '200':
          description: A table
          content:
            text/csv: { schema: { type: string, example: 'id,title' } }
components:
  parameters:
    Id: { name: id, in: path, required: true, schema: { type: integer } }
  responses:
    Book:
      description: A book
      content:
        application/json: { schema: { $ref: '#/components/schemas/Book' } }
  schemas:
    Book:
      type: object
      required: [id, title]
      properties: { id: { type: integer, example: 1 }, title: { type: string, example: Maps } }
