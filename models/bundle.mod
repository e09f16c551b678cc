# The bundle formulation, for any mediators.
#
#   dsp export instance.json --format mathprog --formulation bundle --out instance.dat
#   glpsol --model models/bundle.mod --data instance.dat
#
# A bundle is a set of atoms that can be a part of the joint partition: an intersection of one union of
# blocks for each mediator. The model picks bundles that partition the atoms, and merges that produce them.
# The data leaves out the bundles that a condition forbids, such as those below the least share.

param atoms integer >= 0;
param bidders integer >= 1;
set ATOMS := 1..atoms;
set BIDDERS := 1..bidders;
set MEDIATORS;

param scale > 0;
param weight{ATOMS, BIDDERS} >= 0;          # probability times value, times the scale; at most what silence earns
param block{ATOMS, MEDIATORS} integer >= 1; # what each mediator knows
param blocks{t in MEDIATORS} := max{j in ATOMS} block[j, t];
param maxSignals integer >= 1, default atoms + 1;
param maxSpeakers integer >= 0, default card(MEDIATORS);

set PUBLIC within MEDIATORS default {};
set FREE := MEDIATORS diff PUBLIC;          # only these count towards the limits
set RANGES within MEDIATORS default {};
param position{t in RANGES, 1..blocks[t]} integer >= 1;
set APART within ATOMS cross ATOMS default {} cross {};

param bundles integer >= 0;
set BUNDLES := 1..bundles;
set HOLDS{BUNDLES} within ATOMS;
set HOLDING{j in ATOMS} := {s in BUNDLES: j in HOLDS[s]};
set TOUCHES{s in BUNDLES, t in MEDIATORS} := setof{j in HOLDS[s]} block[j, t];

# The second largest bid is the largest that two different bidders both reach.
param bid{s in BUNDLES, i in BIDDERS} := sum{j in HOLDS[s]} weight[j, i];
param price{s in BUNDLES} :=
  if bidders < 2 then 0 else max{i in BIDDERS, k in BIDDERS: i < k} min(bid[s, i], bid[s, k]);

set MERGES := {t in MEDIATORS, a in 1..blocks[t], b in 1..blocks[t]: a < b};
var part{BUNDLES} binary;
var merge{MERGES} binary;                          # mediator t gives blocks a and b one signal
var first{t in MEDIATORS, 1..blocks[t]} binary;    # the block may be the first of a signal
var speaks{MEDIATORS} binary;

maximize revenue: sum{s in BUNDLES} price[s] * part[s];

subject to cover{j in ATOMS}: sum{s in HOLDING[j]} part[s] = 1;

# Merging is an equivalence, so each report is a partition of the blocks.
subject to transitive{(t, a, b) in MERGES, c in 1..blocks[t] diff {a, b}}:
  merge[t, min(a, c), max(a, c)] + merge[t, min(b, c), max(b, c)] - merge[t, a, b] <= 1;

# An atom's part reaches into another block only if that block is merged with the atom's own.
subject to link{j in ATOMS, t in MEDIATORS, b in 1..blocks[t] diff {block[j, t]}}:
  sum{s in HOLDING[j]: b in TOUCHES[s, t]} part[s] <= merge[t, min(block[j, t], b), max(block[j, t], b)];

# Two atoms share a part unless some report separates them.
subject to together{i in ATOMS, j in ATOMS: i < j}:
  sum{s in HOLDING[i] inter HOLDING[j]} part[s]
  + sum{t in MEDIATORS: block[i, t] != block[j, t]}
      (1 - merge[t, min(block[i, t], block[j, t]), max(block[i, t], block[j, t])])
  >= 1;

# A block that is merged with no earlier one starts a signal.
subject to opens{t in FREE, b in 1..blocks[t]: maxSignals < blocks[t]}:
  first[t, b] + sum{a in 1..b - 1} merge[t, a, b] >= 1;
subject to signals{t in FREE: maxSignals < blocks[t]}: sum{b in 1..blocks[t]} first[t, b] <= maxSignals;

# A mediator that does not speak merges everything.
subject to silent{(t, a, b) in MERGES: t in FREE and maxSpeakers < card(FREE)}: speaks[t] + merge[t, a, b] >= 1;
subject to speakers: sum{t in FREE} speaks[t] <= maxSpeakers;

# A public mediator merges nothing.
subject to public{(t, a, b) in MERGES: t in PUBLIC}: merge[t, a, b] = 0;

# A range that holds two blocks holds every block between them.
subject to range{t in RANGES, a in 1..blocks[t], b in 1..blocks[t], c in 1..blocks[t]:
    position[t, a] < position[t, c] and position[t, c] < position[t, b]}:
  merge[t, min(a, b), max(a, b)] <= merge[t, min(a, c), max(a, c)];

# Some report separates each pair that must be apart.
subject to apart{(i, j) in APART}:
  sum{t in MEDIATORS: block[i, t] != block[j, t]}
    (1 - merge[t, min(block[i, t], block[j, t]), max(block[i, t], block[j, t])])
  >= 1;

# Implied at whole points, but it tightens the relaxation under a limit on signals.
subject to parts: sum{s in BUNDLES} part[s]
  <= min(atoms, (prod{t in PUBLIC} blocks[t]) * (prod{t in FREE} min(blocks[t], maxSignals)));

solve;

printf "optimal revenue: %.15g\n", (sum{s in BUNDLES} price[s] * part[s]) / scale;
for {s in BUNDLES: part[s] > 0.5} {
  printf "part: atoms";
  printf {j in HOLDS[s]} " %d", j;
  printf "\n";
}
printf {(t, a, b) in MERGES: merge[t, a, b] > 0.5} "mediator %d merges blocks %d and %d\n", t, a, b;

end;
