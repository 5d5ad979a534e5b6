// The pet store that the docs import as './schema', in the form that openapi-typescript writes.

type Json<T> = { content: { 'application/json': T } };
type Empty = { content?: never };

type Pet = components['schemas']['Pet'];
type NewPet = components['schemas']['NewPet'];
type Problem = components['schemas']['Problem'];
type Invalid = components['schemas']['Invalid'];

export interface components {
  schemas: {
    Pet: { id: number; name: string; status: 'available' | 'sold'; tag?: string };
    NewPet: { name: string; status?: 'available' | 'sold'; tag?: string };
    Problem: { message: string };
    Invalid: { message: string; fields: string[] };
  };
}

export interface paths {
  '/pets': {
    get: {
      parameters: { query?: { q?: string; status?: Pet['status']; page?: number; limit?: number } };
      responses: { 200: Json<Pet[]>; default: Json<Problem> };
    };
    post: {
      requestBody: Json<NewPet>;
      responses: { 201: Json<Pet>; 422: Json<Invalid> };
    };
    put?: never;
  };
  '/pets/{petId}': {
    parameters: { path: { petId: number } };
    get: { responses: { 200: Json<Pet>; 404: Json<Problem> } };
    put: {
      parameters: { header: { 'If-Match': string } };
      requestBody: Json<NewPet>;
      responses: { 200: Json<Pet>; 412: Json<Problem> };
    };
    patch: {
      requestBody: Json<Partial<NewPet>>;
      responses: { 200: Json<Pet>; 404: Json<Problem>; 422: Json<Invalid> };
    };
    delete: { responses: { 204: Empty; 404: Json<Problem> } };
  };
  '/pets/{petId}/photo': {
    parameters: { path: { petId: number } };
    get: { responses: { 200: { content: { 'image/png': string } } } };
    put: { requestBody: { content: { 'image/png': string } }; responses: { 204: Empty } };
    post: {
      requestBody: { content: { 'multipart/form-data': { file: string; caption?: string } } };
      responses: { 201: Json<{ url: string }> };
    };
  };
  '/login': {
    post: {
      requestBody: { content: { 'application/x-www-form-urlencoded': { username: string; password: string } } };
      responses: { 200: Json<{ token: string }>; 401: Json<Problem> };
    };
  };
  '/files/{name}.json': {
    parameters: { path: { name: string } };
    get: { responses: { 200: Json<Record<string, unknown>> } };
  };
}
