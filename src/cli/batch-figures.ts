export interface FigureRequest {
  folder: string;
  kind: string;
  format: string;
}
