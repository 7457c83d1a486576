"""Bytes in; text or the cells of a workbook out."""
