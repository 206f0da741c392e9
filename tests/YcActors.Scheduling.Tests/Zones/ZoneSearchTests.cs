using YcActors.Scheduling.Zones;

namespace YcActors.Scheduling.Tests.Zones;

public sealed class ZoneSearchTests
{
    private static readonly Gantry ThreeSecondsASlot = Gantry.Uniform(6.5, 7.8);

    [Fact]
    public void Two_trucks_side_by_side_get_a_crane_each()
    {
        var rail = Row("A", slots: 36, cranesAt: [1, 20], Job("a", arrival: 60, slot: 3), Job("b", arrival: 60, slot: 8));
        var search = ZoneSearch.Local([rail], new());

        Assert.Equal(135, search.Price(Cuts.EqualLengths).Cost); // 120 service + 5 slots × 3
        Assert.Equal(0, search.Best().Cost);
        Assert.Equal([7, 36], search.Best().Rails[0].Cuts); // as near to equal lengths as the jobs allow
    }

    [Fact]
    public void A_row_without_jobs_is_split_into_equal_lengths() =>
        Assert.Equal([12, 24, 36], ZoneSearch.Local([Row("A", 36, [1, 5, 9])], new()).Best().Rails[0].Cuts);

    [Fact]
    public void Jobs_in_a_row_without_a_crane_are_refused()
    {
        RailPart[] rails = [Row("A", 36, [], Job("a", 0, slot: 1)), Row("B", 36, [9])];
        var search = ZoneSearch.Local(rails, new());

        Assert.Equal("Row A has jobs, such as a, but no crane.", Assert.Throws<ArgumentException>(search.Best).Message);
    }

    [Fact]
    public void A_row_too_large_for_memory_is_refused_at_once()
    {
        Job[] jobs = [.. Enumerable.Range(1, 4000).Select(slot => new Job($"J{slot}", slot, TimeSpan.Zero, TimeSpan.Zero))];
        var rail = new RailPart("A", 1, 4000, Gantry.Uniform(6.5, 7.8), [new("YC1", 1), new("YC2", 9)], jobs);

        Assert.Contains("4000 different slots", Assert.Throws<ArgumentException>(() => ZoneSearch.Local([rail], new())).Message);
    }

    [Fact]
    public void The_best_zones_equal_brute_force_over_all_cuts() => ForSeeds(LongRuns.Sample(600), random =>
    {
        var rail = RandomRail(random, "A", cranes: random.Next(1, 5), jobs: random.Next(8));
        rail = random.Next(4) switch
        {
            0 => rail with { OvertakeLimit = TimeSpan.FromSeconds(random.Next(100)) },
            1 => rail with { Leaning = new(Cuts.EqualCounts(rail), random.Next(20)) },
            2 => rail with { Cranes = [.. rail.Cranes.Select((crane, index) => WithinReach(rail, crane, index))] },
            _ => rail with { Jobs = [.. rail.Jobs.Select((job, index) => index % 2 == 1 ? job with { After = $"A{index - 1}" } : job)] },
        };

        var best = ZoneSearch.Local([rail], new()).Best();

        AssertCovers([rail], best);
        Assert.True(best.Proven);
        var charges = best.Rails[0].Cuts.Select((cut, zone) => rail.Leaning?.ChargeFor(zone, cut) ?? 0).Sum();
        Assert.Equal(EveryZoning.Staying([rail]), best.Cost + charges, 1e-5);
    });

    [Fact]
    public void A_search_cut_short_is_complete_no_worse_than_the_splits_priced_and_never_claims_a_false_proof()
    {
        var unproven = 0;
        var cases = LongRuns.Sample(300);
        ForSeeds(cases, random =>
        {
            RailPart[] rails = [RandomRail(random, "A", cranes: 3, jobs: 7), RandomRail(random, "B", cranes: 2, jobs: 6)];
            var search = ZoneSearch.Local(rails, new() { MostSearches = random.Next(30), MostNodes = random.Next(200) });
            var equal = search.Price(Cuts.EqualLengths);

            var best = search.Best();

            AssertCovers(rails, best);
            var optimum = EveryZoning.Staying(rails);
            Assert.InRange(best.Cost, optimum - 1e-5, (best.Proven ? optimum : equal.Cost) + 1e-5);
            unproven += best.Proven ? 0 : 1;
        });
        Assert.InRange(unproven, cases / 10, cases - 1);
    }

    [Fact]
    public void Equal_counts_cut_between_the_jobs_and_leave_every_crane_a_slot()
    {
        Job[] spread = [Job("a", 0, 1), Job("b", 0, 2), Job("c", 0, 5), Job("d", 0, 30)];

        Assert.Equal([4, 36], Cuts.EqualCounts(Row("A", 36, [1, 9], spread)));
        Assert.Equal([1, 2, 3], Cuts.EqualCounts(Row("A", 3, [1, 2, 3], Job("a", 0, 3))));
    }

    private static void AssertCovers(RailPart[] rails, Zoning zoning)
    {
        Assert.Equal(
            rails.SelectMany(rail => rail.Cranes).Select(crane => crane.Id).Order(),
            zoning.Rails.SelectMany(rail => rail.Zones).Select(zone => zone.Crane).Order());
        foreach (var (rail, zones) in zoning.Rails.Where(rail => rail.Zones.Count > 0 || rail.Rail.Jobs.Count > 0))
        {
            Assert.Equal([rail.From, .. zones.Select(zone => zone.To + 1)], [.. zones.Select(zone => zone.From), rail.To + 1]);
            Assert.All(zones, zone => Assert.True(zone.From <= zone.To));
            Assert.All(zones, zone => Assert.Equal(
                rail.Jobs.Where(job => job.Slot >= zone.From && job.Slot <= zone.To).Select(job => job.Id).Order(), zone.Plan.Order.Order()));
        }
    }

    private static void ForSeeds(int count, Action<Random> check) => Assert.All(Enumerable.Range(1, count), seed => check(new Random(seed)));

    private static RailCrane WithinReach(RailPart rail, RailCrane crane, int index)
    {
        var apart = rail.Slots / rail.Cranes.Count;
        return crane with { ReachFrom = rail.From + (index * apart), ReachTo = rail.To - ((rail.Cranes.Count - 1 - index) * apart) };
    }

    private static RailPart RandomRail(Random random, string row, int cranes, int jobs)
    {
        var (from, slots, alike) = (random.Next(1, 4), random.Next(4, 10), random.Next(2) == 0);
        var places = Enumerable.Range(from, slots).OrderBy(_ => random.Next()).Take(cranes).Order();
        var start = TimeSpan.FromSeconds(random.Next(2) * random.Next(90));
        return new(row, from, from + slots - 1, Gantry.Uniform(random.Next(1, 60), 7.8).WithStart(start),
            [.. places.Select(slot =>
                new RailCrane($"{row}@{slot}", slot, TimeSpan.FromSeconds(random.Next(150))))],
            [.. Enumerable.Range(0, jobs).Select(index =>
                new Job($"{row}{index}", from + random.Next(slots), TimeSpan.FromSeconds(random.Next(-50, 300)), TimeSpan.FromSeconds(alike ? 120 : random.Next(150)))
                {
                    Weight = alike ? 1 : random.Next(1, 7) / 2.0,
                })]);
    }

    private static RailPart Row(string id, int slots, int[] cranesAt, params Job[] jobs) =>
        new(id, 1, slots, ThreeSecondsASlot, [.. cranesAt.Select(slot => new RailCrane($"{id}{slot}", slot))], jobs);

    private static Job Job(string id, int arrival, int slot) => new(id, slot, TimeSpan.FromSeconds(arrival), TimeSpan.FromSeconds(120));
}
