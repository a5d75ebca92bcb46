import type { ExportFormat, Report } from '../report';
import { toCsv } from './csv';
import { toJson } from './json';
import { toSol } from './sol';

const EXPORTERS: Record<ExportFormat, (report: Report) => string> = { json: toJson, csv: toCsv, sol: toSol };

export function exportReport(report: Report, format: ExportFormat): string {
  return EXPORTERS[format](report);
}
