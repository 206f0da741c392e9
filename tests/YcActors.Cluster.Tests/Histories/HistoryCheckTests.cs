namespace YcActors.Cluster.Tests.Histories;

/// <summary>A sound history, spoilt in each way that the check must notice.</summary>
public sealed class HistoryCheckTests
{
    private static readonly JobFacts Done = new("A1", 5, "done", "YC1");

    private readonly History _history = new();

    // YC1 is told to serve J1 and then to hold, and only then is J1 given to YC2.
    public HistoryCheckTests()
    {
        _history.Expected["J0"] = _history.Found["J0"] = Done;
        _history.Remembered.Add("J0 by YC1");
        See("YC1", 1, "serve", "J1", issued: 10);
        See("YC1", 10_001, "hold", null, issued: 20);
        See("YC2", 1, "serve", "J1", issued: 20);
        _history.Plans.Enqueue(new("one", "YC2", 7, "J1"));
        _history.Views.AddRange(View("one"), View("two"));
    }

    [Fact]
    public void A_sound_history_has_no_faults() => Assert.Empty(HistoryCheck.Faults(_history));

    [Fact]
    public void A_job_given_to_a_second_crane_before_the_first_is_called_off() =>
        Finds("two cranes", () =>
        {
            See("YC3", 3, "serve", "J1", issued: 12);
            See("YC3", 10_003, "hold", null, issued: 14);
        });

    [Fact]
    public void An_earlier_releases_instruction_ends_with_its_next_and_not_with_the_first_after_the_upgrade()
    {
        _history.IsOfUpgrade = true;
        See("YC5", 5, "serve", "J7", issued: 10);
        See("YC5", 6, "hold", null, issued: 11);
        See("YC3", 4, "serve", "J7", issued: 12);
        See("YC5", 10_005, "hold", null, issued: 20);

        Assert.Empty(HistoryCheck.Faults(_history));
    }

    [Fact]
    public void A_job_that_is_gone() => Finds("lost", () => _history.Found.Clear());

    [Fact]
    public void A_lift_that_is_undone() => Finds("lost", () => _history.Found["J0"] = Done with { State = "waiting", Crane = null });

    [Fact]
    public void A_lift_that_the_history_lacks() => Finds("history", () => _history.Remembered.Clear());

    [Theory]
    [InlineData("J0 by YC1")]
    [InlineData("J1 by YC1")]
    public void A_lift_too_many_in_the_history(string lift) => Finds("history", () => _history.Remembered.Add(lift));

    [Fact]
    public void An_event_whose_receipt_is_gone() => Finds("lost", () => _history.Forgotten.Add("e1"));

    [Fact]
    public void A_job_given_to_a_second_crane_while_the_first_still_has_it() => Finds("two cranes", () => See("YC3", 1, "serve", "J1", issued: 30));

    [Fact]
    public void A_job_in_two_plans() =>
        Finds("two cranes", () => _history.Views[1] = View("two") with { Plans = new Dictionary<string, string[]> { ["YC1"] = ["J1"], ["YC2"] = ["J1"] } });

    [Fact]
    public void Two_instructions_under_one_number() => Finds("conflict", () => See("YC1", 10_001, "serve", "J2", issued: 20));

    [Fact]
    public void Two_plans_under_one_revision() => Finds("conflict", () => _history.Plans.Enqueue(new("two", "YC2", 7, "J2")));

    [Fact]
    public void A_read_that_gives_a_replaced_instruction() => Finds("conflict", () => See("YC1", 1, "serve", "J1", issued: 10, askedAt: 25));

    [Fact]
    public void A_node_that_is_a_cluster_by_itself() => Finds("split", () => _history.Views[1] = View("two") with { Members = 1, Planner = "two" });

    private static FinalView View(string node) => new(node, 2, "one", new Dictionary<string, string[]> { ["YC1"] = [], ["YC2"] = ["J1"] });

    private void See(string crane, long number, string kind, string? job, int issued, long? askedAt = null) =>
        _history.Instructions.Enqueue(new("one", crane, number, kind, job, null, SetClock.At(issued), askedAt, (askedAt ?? issued) + 1));

    private void Finds(string kind, Action spoil)
    {
        spoil();
        Assert.StartsWith($"{kind}: ", Assert.Single(HistoryCheck.Faults(_history)));
    }
}
