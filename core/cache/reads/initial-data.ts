/**
 * Makes a query's `data` defined from the start.
 * @example useApiQuery(() => api.posts.get.$query(), { initialData: [] }).data.value.length;
 */
export interface WithInitialData<Data> {
  initialData: NoInfer<Data> | (() => NoInfer<Data>);
}
