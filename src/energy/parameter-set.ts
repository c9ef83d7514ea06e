export interface ParameterSet {
  name: string;
}
export interface RecordedParameters {
  name: string;
}
