// The pure drawing helpers, which the window shares with the reports.
export * from '../core/display';
