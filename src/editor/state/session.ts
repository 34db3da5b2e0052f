import { parseRecipe } from '../../compiler/parse.ts';
import { messageOf } from '../../recipe/error.ts';
import { isRecord } from '../../recipe/group.ts';
import { fitBitmaps } from '../../recipe/read/fit.ts';
import { compactRecipe, recipeLink } from '../../recipe/read/index.ts';
import type { Recipe, RecipeInput } from '../../recipe/schema.ts';
import { fetchSamples, stow, unstow } from '../bitmaps/vault.ts';
import { notify } from '../notify.ts';
import { deferred } from '../work/latest.ts';
import { recall, recallWork, rememberWork, warnOfStorage } from './storage.ts';
import { Store } from './store.ts';

/** Steps of undo and of redo that outlast a reload. */
const SAVED_UNDO_STEPS = 30;
/** Browsers refuse an address that changes many times a second. */
const ADDRESS_DELAY_MS = 150;

async function restore(): Promise<Store | undefined> {
  const kept = recallWork('history');
  if (!isRecord(kept) || !Array.isArray(kept.steps)) return undefined;
  try {
    await fetchSamples(kept.steps);
    const steps = kept.steps.map(unstow).map(parseRecipe);
    return new Store(steps, typeof kept.at === 'number' && steps[kept.at] ? kept.at : steps.length - 1);
  } catch (error) {
    notify(`The work kept in this browser cannot be read: ${messageOf(error)}`);
    return undefined;
  }
}

function linkedRecipe(): Recipe | undefined {
  try {
    return location.hash.length > 1 ? parseRecipe(location.href) : undefined;
  } catch (error) {
    notify(`Could not open the link: ${messageOf(error)}`);
    return undefined;
  }
}

const compacted = new WeakMap<Recipe, RecipeInput>();

/** Compacting checks a recipe anew, which is slow for a large graph, so each step is compacted once. */
function compactStep(step: Recipe): RecipeInput {
  const compact = compacted.get(step) ?? stow(compactRecipe(step));
  compacted.set(step, compact);
  return compact;
}

/** The link of a recipe, without the samples that are too large for one. */
const linkOf = (recipe: Recipe): string => recipeLink(fitBitmaps(recipe, 'a link').recipe, location.href);

/** Keeps the recipe in the address, and the history in the browser. */
function keep(store: Store): void {
  let timer: ReturnType<typeof setTimeout> | undefined;
  let warned = false;
  const saveAddress = deferred(() => history.replaceState(null, '', linkOf(store.value)));
  const saveHistory = deferred(() => {
    const first = Math.max(store.at - SAVED_UNDO_STEPS, 0);
    const steps = store.steps.slice(first, store.at + SAVED_UNDO_STEPS + 1).map(compactStep);
    if (rememberWork('history', { steps, at: store.at - first }) || warned) return;
    warned = true;
    warnOfStorage();
  });
  function save(): void {
    saveAddress();
    saveHistory();
  }
  store.watch(() => {
    if (store.dragging) return;
    // A single change is saved straight away, before any reload can come. A burst is saved when it ends.
    const inBurst = timer !== undefined;
    if (!inBurst) save();
    clearTimeout(timer);
    timer = setTimeout(() => {
      timer = undefined;
      if (inBurst) save();
    }, ADDRESS_DELAY_MS);
  });
}

/** The work that was kept, or else `welcome`. A link's recipe comes after that work, which stays one undo away. */
export async function openSession(welcome: RecipeInput): Promise<Store> {
  const isReload = isRecord(recall('history', 'tab'));
  const kept = await restore();
  const found = linkedRecipe();
  // The address of the work that was kept may lack its samples.
  const linked = found && kept?.value && linkOf(found) === linkOf(kept.value) ? kept.value : found;
  const store = kept?.value ? kept : new Store([linked ?? parseRecipe(welcome)]);
  keep(store);
  // After a reload the address holds the tab's own work, which keeps its view.
  if (linked && isReload && JSON.stringify(linked) === JSON.stringify(store.value)) store.take(linked);
  else if (linked) store.takeLinked(linked);
  addEventListener('hashchange', () => {
    const next = linkedRecipe();
    if (next) store.takeLinked(next);
    else store.take(store.value);
  });
  return store;
}
