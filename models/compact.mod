# The compact formulation, for any mediators. Its size is polynomial, and its relaxation is weak.
#
#   dsp export instance.json --format mathprog --formulation compact --out instance.dat
#   glpsol --model models/compact.mod --data instance.dat
#
# A part is named by its first atom. The model picks merges, puts each atom into the part that they give it,
# and picks two bidders for each part. The part's price is at most the bid of either.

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
param mass{ATOMS} >= 0, default 0;          # in proportion to the probability
param leastMass >= 0, default 0;

# No part that starts at atom r earns more than all the atoms from r on do together.
param bid{r in ATOMS, i in BIDDERS} := sum{j in r..atoms} weight[j, i];
param ceiling{r in ATOMS} :=
  if bidders < 2 then 0 else max{i in BIDDERS, k in BIDDERS: i < k} min(bid[r, i], bid[r, k]);
set PAID := {r in ATOMS: ceiling[r] > 0};

set MERGES := {t in MEDIATORS, a in 1..blocks[t], b in 1..blocks[t]: a < b};
var member{r in ATOMS, r..atoms} binary;           # the atom is in a part whose first atom is r
var top{PAID, BIDDERS} binary;                     # the bidder is one of the part's two
var price{PAID} >= 0, <= 1;                        # as a share of the ceiling
var merge{MERGES} binary;                          # mediator t gives blocks a and b one signal
var first{t in MEDIATORS, 1..blocks[t]} binary;    # the block may be the first of a signal
var speaks{MEDIATORS} binary;

maximize revenue: sum{r in PAID} ceiling[r] * price[r];

subject to cover{j in ATOMS}: sum{r in 1..j} member[r, j] = 1;

# An atom joins a part exactly if that part exists, and every mediator merges the atom's block with the first atom's.
subject to opened{r in ATOMS, j in r + 1..atoms}: member[r, j] <= member[r, r];
subject to link{r in ATOMS, j in r + 1..atoms, t in MEDIATORS: block[r, t] != block[j, t]}:
  member[r, j] <= merge[t, min(block[r, t], block[j, t]), max(block[r, t], block[j, t])];
subject to together{r in ATOMS, j in r + 1..atoms}:
  member[r, j]
  + sum{t in MEDIATORS: block[r, t] != block[j, t]}
      (1 - merge[t, min(block[r, t], block[j, t]), max(block[r, t], block[j, t])])
  >= member[r, r];

# The price is at most the bid of each of two bidders.
subject to pair{r in PAID}: sum{i in BIDDERS} top[r, i] = 2;
subject to chosen{r in PAID, i in BIDDERS}:
  price[r] <= sum{j in r..atoms} min(1, weight[j, i] / ceiling[r]) * member[r, j] + 1 - top[r, i];

# One of the two is not bidder i. This is implied at whole points, and bounds the relaxation.
subject to others{r in PAID, i in BIDDERS}:
  price[r] <= sum{j in r..atoms} min(1, (max{k in BIDDERS diff {i}} weight[j, k]) / ceiling[r]) * member[r, j];

# A part that holds an atom with mass has the least mass.
subject to share{r in ATOMS, j in r..atoms: 0 < mass[j] and mass[j] < leastMass and (j = r or mass[r] = 0)}:
  sum{k in r..atoms} min(mass[k], leastMass) * member[r, k] >= leastMass * member[r, j];

# Merging is an equivalence, so each report is a partition of the blocks.
subject to transitive{(t, a, b) in MERGES, c in 1..blocks[t] diff {a, b}}:
  merge[t, min(a, c), max(a, c)] + merge[t, min(b, c), max(b, c)] - merge[t, a, b] <= 1;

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

solve;

printf "optimal revenue: %.15g\n", (sum{r in PAID} ceiling[r] * price[r]) / scale;
for {r in ATOMS: member[r, r] > 0.5} {
  printf "part: atoms";
  printf {j in r..atoms: member[r, j] > 0.5} " %d", j;
  printf "\n";
}
printf {(t, a, b) in MERGES: merge[t, a, b] > 0.5} "mediator %d merges blocks %d and %d\n", t, a, b;

end;
