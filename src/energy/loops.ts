import { pairsOf, UNPAIRED, type Pair, type Structure } from '../structure/structure.js';
import type { LoopEnergies } from './loop-energies.js';

export type LoopKind = 'exterior' | 'hairpin' | 'stack' | 'bulge' | 'interior' | 'multiloop';

export interface Loop {
  /** Null for the exterior loop. */
  closing: Pair | null;
  branches: Pair[];
}

/** The loops of a structure without crossing pairs: the exterior loop, then the others from 5' to 3'. */
export function loopsOf(structure: Structure): Loop[] {
  const { partners } = structure;
  return [null, ...pairsOf(structure)].map((closing) => {
    const branches: Pair[] = [];
    const end = closing?.j ?? partners.length;
    for (let k = (closing?.i ?? -1) + 1; k < end; k++) {
      if (partners[k] !== UNPAIRED) branches.push({ i: k, j: (k = partners[k]!) });
    }
    return { closing, branches };
  });
}

export function kindOf({ closing, branches }: Loop): LoopKind {
  if (!closing) return 'exterior';
  if (branches.length !== 1) return branches.length === 0 ? 'hairpin' : 'multiloop';
  const tightSides = Number(branches[0]!.i === closing.i + 1) + Number(branches[0]!.j === closing.j - 1);
  return (['interior', 'bulge', 'stack'] as const)[tightSides]!;
}

export function loopEnergy(energies: LoopEnergies, { closing, branches }: Loop): number {
  if (!closing) return branches.reduce((sum, { i, j }) => sum + energies.exteriorBranch(i, j), 0);
  if (branches.length === 0) return energies.hairpin(closing.i, closing.j);
  if (branches.length === 1) return energies.interior(closing.i, closing.j, branches[0]!.i, branches[0]!.j);
  return branches.reduce(
    (sum, { i, j }) => sum + energies.multiBranch(i, j),
    energies.multiClosing(closing.i, closing.j),
  );
}

export function structureEnergy(energies: LoopEnergies, structure: Structure): number {
  return loopsOf(structure).reduce((sum, loop) => sum + loopEnergy(energies, loop), 0);
}
