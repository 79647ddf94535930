/** @typedef {{ row: number, column: number }} Spot counted in the view, over all its pages */

/** A rectangle of cells. It is anchored at the cell that has the focus. */
export class CellRange {
  /**
   * @param {Spot} anchor
   * @param {Spot} reach
   */
  constructor(anchor, reach = anchor) {
    this.anchor = anchor;
    this.reach = reach;
    this.top = Math.min(anchor.row, reach.row);
    this.bottom = Math.max(anchor.row, reach.row);
    this.left = Math.min(anchor.column, reach.column);
    this.right = Math.max(anchor.column, reach.column);
  }

  get isOneCell() {
    return this.top === this.bottom && this.left === this.right;
  }

  /** @param {Spot} spot */
  holds({ row, column }) {
    return row >= this.top && row <= this.bottom && column >= this.left && column <= this.right;
  }

  /**
   * @template T
   * @param {T[]} rows
   */
  rowsOf(rows) {
    return rows.slice(this.top, this.bottom + 1);
  }

  /**
   * @template T
   * @param {T[]} cells
   */
  columnsOf(cells) {
    return cells.slice(this.left, this.right + 1);
  }
}
