using YcActors.Yard.Alerts;
using YcActors.Yard.Cranes;
using YcActors.Yard.Jobs;
using YcActors.Yard.Layout;
using YcActors.Yard.Rows;
using YcActors.Yard.Tests.Histories;

namespace YcActors.Yard.Tests.Rows;

/// <summary>Edits of the terminal file, and restores. Rows A and B have 40 slots, and cranes keep 4 apart.</summary>
public sealed class VoidedPlaceTests
{
    private static readonly Row A = new("A", [new Block("A1", 40)]), B = new("B", [new Block("B1", 40)]);
    private static readonly CraneStart YC1 = new("YC1", new("A1", 5)), YC2 = new("YC2", new("B1", 30));

    private readonly Network _network = new(seed: 1) { Faulty = false };
    private readonly Office _office;

    public VoidedPlaceTests() => _office = new(new([A, B], [YC1, YC2]), _network, Office.Production);

    [Fact]
    public void A_crane_that_the_file_puts_into_the_row_where_it_already_works_keeps_its_place()
    {
        MoveYC1To("B1", 12);

        _office.Restart(new([A, B], [YC1 with { Place = new("B1", 36) }, YC2]));

        Assert.Equal(("B", new Stretch(12, 12), null), (Crane("YC1").Row, Crane("YC1").Claim, Crane("YC1").Doubt));
        Assert.Equal(16, WhereYC2IsSentFor(14));
    }

    [Fact]
    public void A_renamed_row_holds_until_each_of_its_cranes_has_reported_even_a_visitor()
    {
        MoveYC1To("B1", 12);
        Answer("YC2", "B1", 30);

        _office.Restart(new([A, new Row("B2", B.Blocks)], [YC1, YC2]));
        Answer("YC2", "B1", 30);
        Assert.Null(WhereYC2IsSentFor(12));
        Assert.Equal((AlertKind.PositionNeeded, "YC1"), Alerts().Select(alert => (alert.Kind, alert.Crane)).First());

        Answer("YC1", "B1", 12);
        Assert.Equal(("B2", new Stretch(16, 30)), (Crane("YC1").Row, Crane("YC2").Claim));
    }

    [Fact]
    public void A_block_that_is_shortened_under_two_cranes_holds_both()
    {
        MoveYC1To("B1", 24);
        Answer("YC2", "B1", 30);

        _office.Restart(new([A, new Row("B", [new Block("B1", 20)])], [YC1, YC2 with { Place = new("B1", 20) }]));

        Assert.All([Crane("YC1"), Crane("YC2")], crane => Assert.Equal(
            (InstructionKind.Hold, DoubtCause.Refitted, new Stretch(1, 20)),
            (crane.Instruction?.Kind, crane.Doubt?.Cause, crane.Claim)));
    }

    [Fact]
    public void A_crane_that_the_file_moves_to_another_row_holds_both_rows_until_it_has_reported()
    {
        Answer("YC2", "B1", 30);

        _office.Restart(new([A, B], [YC1, YC2 with { Place = new("A1", 30) }]));
        Assert.Equal(new Stretch(1, 40), _office["B"].DepartedCranes.Single().Grant.In(B));
        Assert.Equal(InstructionKind.Hold, Crane("YC1").Instruction?.Kind);

        Answer("YC2", "A1", 30);
        Assert.Null(_office["B"].DepartedCranes.Single().Grant.In(B));
        Assert.Empty(Alerts());
    }

    [Fact]
    public void No_number_is_given_again_when_a_crane_is_removed_and_another_takes_its_mark_or_it_comes_back()
    {
        List<long> given = [];
        void StopAndNote(string crane)
        {
            Do(new StopCrane(crane, _network.Now));
            given.Add(Crane(crane).Instruction!.Number);
        }

        StopAndNote("YC2");
        StopAndNote("YC2");
        _office.Restart(new([A, B], [YC1]));
        _office.Restart(new([A, B], [YC1, YC2 with { Id = "YC3" }]));
        StopAndNote("YC3");
        _office.Restart(new([A, B], [YC1, YC2]));
        StopAndNote("YC2");

        // YC3 is still stored as YC2 comes back, so its mark is not yet handed on.
        Assert.Equal([2, 10_002, 20_002, 20_003], given);
    }

    [Fact]
    public void After_a_restore_a_row_waits_for_a_crane_that_may_have_come_since_the_backup()
    {
        _office.Restart(_office.Terminal with { Dispatch = new() { RequireAcknowledgement = true } });
        var restore = _office.BackUp();
        MoveYC1To("B1", 12);

        restore();
        Answer("YC2", "B1", 30);
        Assert.Null(WhereYC2IsSentFor(14));

        // The first answer is a surprise, since the database has the crane in row A.
        Answer("YC1", "B1", 12);
        Answer("YC1", "B1", 12);
        Assert.Equal(("B", 16), (Crane("YC1").Row, Crane("YC2").Instruction!.Slot));
    }

    [Fact]
    public void A_backup_that_is_restored_twice_gives_no_number_twice()
    {
        _office.BackUp()();
        var restore = _office.BackUp();
        _network.Pause(TimeSpan.FromSeconds(10));
        restore();
        Answer("YC1", "A1", 5);
        Do(new StopCrane("YC1", _network.Now));
        var before = Crane("YC1").Instruction!.Number;

        restore();

        Assert.True(Crane("YC1").Instruction!.Number > before);
    }

    private YardCrane Crane(string id) =>
        _office.Terminal.Rows.Select(row => _office[row.Id].FindCrane(id)).OfType<YardCrane>().Single();

    private IEnumerable<Alert> Alerts() =>
        AlertRules.Of(_office.Terminal, [.. _office.Terminal.Rows.Select(row => _office[row.Id])], _network.Now);

    private void Do(Command command)
    {
        _office.SendOnce(command);
        for (var ticks = 0; ticks < 3; ticks++)
        {
            _office.Tick();
            _network.Advance();
        }
    }

    private void Answer(string crane, string block, int slot) =>
        Do(new ReportPosition(crane, _network.Now, new(block, slot), Crane(crane).Instruction?.Number));

    private void MoveYC1To(string block, int slot)
    {
        Do(new TransferCrane("YC1", _network.Now, "B"));
        Answer("YC1", block, slot);
        Assert.Equal(("B", slot), (Crane("YC1").Row, Crane("YC1").Slot));
    }

    // The job is YC2's, and YC1 does not make way until it has answered.
    private int? WhereYC2IsSentFor(int slot)
    {
        var row = _office[Crane("YC2").Row];
        _office.Apply(new(row.Id, new DrawZones([.. row.Cranes.Select(ZoneOf)])));
        Do(new AnnounceJob("J", _network.Now, new("B1", slot)) { Arrival = _network.Now });
        Do(new MarkArrived("J", _network.Now));
        return Crane("YC2").Instruction?.Slot;

        CraneZone ZoneOf(YardCrane crane) =>
            new(crane.Id, crane.Id == "YC2" ? new(1, 40) : crane == row.Cranes[0] ? new(1, 0) : new(41, 40));
    }
}
