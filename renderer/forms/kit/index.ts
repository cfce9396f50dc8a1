// What a method's form is built from. Each field is bound to one option by `at`, takes its default from the method's
// schema, and shows the problem that the schema or the method's `prepare` raises at that path.
export { CardList } from "./card-list";
export { CheckField, CheckListField, Segmented, SegmentedField, Select, SelectField } from "./choice-fields";
export { Field, Labelled, Problem } from "./field";
export { Fold, Hint, Offer, Part, Row } from "./layout";
export { ModelFileField, useModelView } from "./model-file-field";
export { NamedValuesField } from "./named-values-field";
export { useProblem } from "./problems";
export { Scope, useOption, useScope } from "./scope";
export { SeriesField, SeriesListField, SeriesRow, SplitOffer } from "./series-fields";
export { SeriesPicker } from "./series-picker";
export { NumberField, NumberListField, TextField, TypedField } from "./text-fields";
export { listNotation, NUMBER_NOTATION, TypedInput, type Notation } from "./typed-input";
export { VarianceField } from "./variance-field";
