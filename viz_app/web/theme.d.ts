// Types for theme.js, which assets.py generates from viz_app/storyboard/theme.py and drawing/.

export const PALETTES: { light: Palette; dark: Palette };
export const PROSE: {
  leading: number;
  indent: number;
  formula_pad: number;
  cell_pad: number[];
  slide: number[];
  option_pad: number;
  band_margin: number;
};
export const FONT: string;
export const SMALL: Level;
export const TREES_LEGEND: LegendKey[];
export const LABEL_HEIGHT: number;
export const REACH: number;
export const NEIGHBOUR: number;
export const STYLE: {
  pills: Record<
    string,
    [fill: string, ink: string, round: boolean, dashed: boolean, bold: boolean]
  >;
  walls: Record<string, [string, string]>;
  units: Record<string, [fill: string, outline: string]>;
  proof_row: number;
  proof_places: [fewest: number, most: number];
  bubble_borders: Record<string, string>;
  hatching: string;
  cell_fill: string;
  badge_places: Point[];
} & Record<
  | "disc"
  | "ring_size"
  | "gate"
  | "gate_places"
  | "pill_dash"
  | "ribbon_dash"
  | "jump_dash"
  | "callout_distances"
  | "wall_dash"
  | "label_places"
  | "tie_places"
  | "label_distances",
  number[]
> &
  Record<
    | "disc_room"
    | "ring_room"
    | "ring_wall"
    | "disc_in_ring"
    | "shade_pad"
    | "faint_arc"
    | "faint_card"
    | "left_out_arc"
    | "thin_arc_among_dots"
    | "card_radius"
    | "card_border"
    | "tagged_border"
    | "loud_border"
    | "line_rise"
    | "ring"
    | "pill_radius"
    | "pill_border"
    | "chip_gap"
    | "label_gap"
    | "label_lead"
    | "tie_room"
    | "tie_dot"
    | "tip_gap"
    | "bubble_radius"
    | "bubble_border"
    | "halo"
    | "column_margin"
    | "thin_arc"
    | "grey_wall"
    | "hatch_line"
    | "thin_arc_in_a_crowd"
    | "leader"
    | "ribbon_wall"
    | "ribbon_halo"
    | "thinnest_hatched"
    | "hatch_gap"
    | "gauge"
    | "tick_gap"
    | "jump"
    | "jump_dot"
    | "most_spill"
    | "cell_rule"
    | "tight_rule"
    | "narrowest_ruled_cell"
    | "named_below",
    number
  >;
