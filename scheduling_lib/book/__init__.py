"""The algorithms of the book and the papers, as they would be written on a board.

Nothing here checks its input, watches a clock or writes a sentence. The public functions in the chapters'
packages run this code and add all that, so what you read here is what solves the examples. Jobs are
numbered from 1. Where a method may take any of several equals, a function `tie` can say which: the least
goes first. That is how `practice` follows your own choice.

lecture     module              what is in it

1           projects            earliest and latest starts

2.2         orders              ranks, closure, reduction, components; listing and counting orders
2.2, 8.1    chains              a largest matching by augmenting paths; the chains and the antichain
2.3         mixed_graphs        marking; the lower bound; striking out cycles; the walk by flips
2.4         interchange         swapping neighbours; the least sum of products; the least peak
2.5         recursion           the recursion over subsets; the (s, t) recursion, and steps for it

3.2         priorities          the difference R; ω in the three classes, and the sort; operations with rejects
3.3         due_dates           by due date; Moore's rule; critical sets; total tardiness
3.3, 6.2    branching           the loop of branch and bound, for every lecture that searches
3.4         tour_models         the assignment, and four ways to forbid separate loops
3.4         tours               the recursion F(Q; k); reduced matrices and their split; local search
3.5         related_jobs        the recursion over sets; filling from both ends; waiting for the last
3.6         tree_orders         a run as one job; gluing; taking the groups
3.7         general_penalties   the cheapest job last; the recursion over closed sets; branch and bound
Peng–Tang   peng_tang           allowances and Sidney's algorithm; Algorithms 1 and 2

4.1         preemption          gather, trade and postpone; the operations O₁ and O₃
4.2         flows               the network; a largest flow by augmenting paths; its cut; wrapping around
4.3         parallel_jobs       shortest first; the classes of one due date; pairing unit jobs

5.1         johnson             the delays Δ; Johnson's two algorithms; Jackson's rule
5.2         lags                earliest starts; stand-in jobs; groups; the n candidates
Loginov     loginov             Johnson's rule by subtraction

6.1         flow_shop           the longest path; no idle machine; no-wait distances
6.2         flow_shop_search    the machine bound and the job bound; the children of a beginning
6.3         elimination         the simple rule; Theorem 6.3.1; sifting the children of a node
6.4         special_cases       the lighter of two machines; the order for a valley, and for a peak
Yue–Han     yue_han             condition (18), Nabeshima's, and their use in the search
Glebov      glebov              the reduction to two machines; P and Q; consistent triples

7.1         job_shop            topological order; earliest starts; orienting from the front
7.2         generators          candidates; the rules; Γ(A); Giffler and Thompson's conflict set; the loop; mixtures
7.3         learning            learning a mixture, group by group; ranks, and the search by them
7.4         job_shop_models     the models of Manne, Bowman and Lurie

8.1         unlimited_operators  the lag; a plan's pieces, branches and walk; the fewest routes
8.2         limited_operators   forbidden gaps; states; the best walk; overlays; the densest cycle; movements
"""
