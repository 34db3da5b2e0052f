// The rows for a node's sockets, and for the numbers of its formula.
import { quote } from '../../recipe/error.ts';
import { type GraphRecipe, NAME, parameterValue } from '../../recipe/graph/nodes.ts';
import { asNumber } from '../../recipe/spelling.ts';
import { button } from '../dom.ts';
import type { Editor } from '../editor.ts';
import { capitalize } from '../format.ts';
import { change } from '../graph/commands.ts';
import { addParameter, plug, type Socket } from '../graph/edits.ts';
import { offerSources } from '../graph/offers.ts';
import type { Slot } from '../graph/slot.ts';
import { sliderAround, sliderOver, slotsOf } from '../graph/slots.ts';
import { iconButton } from '../icons.ts';
import { setParameter } from '../state/bindings.ts';
import { editedGraph } from '../state/fields.ts';
import { parameterButton, sliderOf } from './parameters.ts';
import { customRow, type PanelFolder } from './rows.ts';
import { sliderRow } from './slider.ts';

/** A long formula has more numbers than anyone would drag. */
const MAX_ROWS = 40;

const isNumber = ({ text }: Slot): boolean => typeof asNumber(text) === 'number';

/** All that decides which rows there are. */
export function slotForms(graph: GraphRecipe, name: string): unknown {
  return slotsOf(graph, name).map((slot) => [slot.label, slot.role, slot.slider, isNumber(slot) || slot.text]);
}

/** A label for each slot's row. Those that would be alike are numbered. */
function labelsOf(slots: Slot[]): string[] {
  const labels = slots.map(({ label, role, source }) => capitalize(((source && role) || label).replaceAll('_', ' ')));
  return labels.map((label, i) => {
    const earlier = labels.slice(0, i).filter((other) => other === label).length;
    return earlier > 0 ? `${label} ${earlier + 1}` : label;
  });
}

function numberRow(place: PanelFolder, editor: Editor, socket: Socket, slot: Slot, label: string): void {
  const { parameter, isArgument } = slot;
  const graph = (): GraphRecipe => editedGraph(editor) as GraphRecipe;
  const get = (): number =>
    parameter ? parameterValue(graph().params[parameter]) : Number(slotsOf(graph(), socket.card)[socket.slot]?.text);
  function write(draft: GraphRecipe, given: unknown): void {
    const value = asNumber(given);
    if (parameter) setParameter(draft, parameter, value);
    else if (Number.isFinite(value) || NAME.test(String(value ?? ''))) plug(draft, socket, String(value));
    else throw new Error(`${label} is ${quote(given ?? '')}, but must be a number or a name.`);
  }
  const set = (given: unknown, dragging?: boolean): boolean => change(editor, (draft) => write(draft, given), dragging);
  const own = slot.slider ?? (isArgument && get() >= 0 && get() <= 1 ? sliderOver(0, 1) : sliderAround(get()));
  const help = parameter ? `The parameter ${parameter}.` : 'A number of the formula. Its box takes a name too.';
  const cell = sliderRow(place, { label, help, get, set }, parameter ? sliderOf(graph().params[parameter]) : own);

  const toggle = (draft: GraphRecipe): void => {
    const range = { value: get(), min: own.min, max: own.max };
    plug(draft, socket, parameter ? String(get()) : addParameter(draft, slot.label, range));
  };
  const isBareSocket = isArgument && !slot.slider && !parameter;
  cell.append(
    isBareSocket
      ? iconButton('wire', `Wire to ${label}`, () => offerSources(editor, socket))
      : parameterButton(label, parameter, () => change(editor, toggle)),
  );
}

export function slotRows(place: PanelFolder, editor: Editor, graph: GraphRecipe, node: string): void {
  const slots = slotsOf(graph, node).slice(0, MAX_ROWS);
  for (const [index, label] of labelsOf(slots).entries()) {
    const [slot, socket] = [slots[index], { card: node, slot: index }];
    if (slot.parameter || isNumber(slot)) {
      numberRow(place, editor, socket, slot, label);
      continue;
    }
    const held = slot.text || 'nothing';
    const picker = button(held, () => offerSources(editor, socket), {
      class: 'wired',
      'aria-label': `${label}: ${held}`,
    });
    customRow(place, { label, help: slot.help ?? 'The node that is wired here. Press it to choose another.' }, picker);
  }
}
