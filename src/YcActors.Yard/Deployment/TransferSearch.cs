using System.Collections.Immutable;
using YcActors.Scheduling.Zones;
using YcActors.Yard.Cranes;
using YcActors.Yard.Layout;
using YcActors.Yard.Rows;

namespace YcActors.Yard.Deployment;

/// <summary>
/// One look at which cranes should change rows, and when. A move is worth what the new row's futures gain less what
/// the old row's lose. The best move is priced by single-crane searches and taken, and then the next is sought.
/// </summary>
internal sealed class TransferSearch
{
    /// <summary>The futures reach this far beyond the time that a transfer takes.</summary>
    private const double HorizonSeconds = 2400;

    /// <summary>
    /// A crane may leave this long after it is free. A move that is best left to the last is not proposed yet.
    /// </summary>
    private static readonly double[] Delays = [0, 150, 330, 600];

    /// <summary>What a second's delay is worth, as the planner then knows more.</summary>
    private const double WorthOfWaiting = 0.2;

    /// <summary>Arrivals in a row are rounded up to this, so that most cranes share their rehearsals.</summary>
    private const double ArrivalStep = 30;

    /// <summary>A great loss to the old row outlasts the futures, so it counts this much again.</summary>
    private const double LossMargin = 1.5;

    /// <summary>A row with less than this of a crane's time has none to speak of.</summary>
    private const double NoCrane = 0.1;

    /// <summary>A row that gives its last crane is judged as if it kept this much of one.</summary>
    private const double Spare = 0.25;

    private readonly Terminal _terminal;
    private readonly Commitments _commitments;
    private readonly DateTimeOffset _now;
    private readonly double _charge;
    private readonly Dictionary<string, RowProspect> _rows;
    private readonly List<(YardCrane Crane, Stretch Reach)> _free;

    public TransferSearch(
        Terminal terminal,
        IReadOnlyList<RowState> rows,
        IReadOnlyDictionary<string, RowForecast> forecasts,
        Commitments commitments,
        DateTimeOffset now)
    {
        (_terminal, _commitments, _now, _charge) = (terminal, commitments, now, RowProspect.Charge(terminal));
        var (crews, horizon) = (Crews.Of(terminal, rows, now), terminal.RowTransfer.TotalSeconds + HorizonSeconds);
        _rows = rows.ToDictionary(row => row.Id, row => new RowProspect(
            terminal,
            terminal.FindRow(row.Id)!,
            new Futures(terminal, row, forecasts.GetValueOrDefault(row.Id, RowForecast.None), horizon, now),
            [.. crews[row.Id]]));

        // Of cranes that would be missed equally little, the one that has been idle longest goes.
        _free =
        [
            .. from row in rows
               from each in row.Cranes.Zip(new Rail(terminal, row, now).Reach)
               where MayGo(each.First)
               orderby each.First.LiftAsOf
               select each,
        ];
    }

    /// <summary>Only the moves without which some vehicle would never be served.</summary>
    public bool OnlyForStranded { get; init; }

    /// <param name="shouldStop">Asked after each row, the neediest first. The moves found by then stand.</param>
    public ImmutableArray<TransferAdvice> Advise(Pricer pricer, Func<bool> shouldStop)
    {
        var (advice, settled) = (ImmutableArray.CreateBuilder<TransferAdvice>(), new HashSet<string>());
        while (_rows.Values.Where(row => !settled.Contains(row.Layout.Id))
            .OrderByDescending(row => row.Futures.Announced.Length / Math.Max(NoCrane * NoCrane, row.Cranes))
            .TakeWhile((_, index) => index == 0 || !shouldStop())
            .SelectMany(MovesTo)
            .Where(move => move.Saving > move.Bar).MaxBy(move => move.Worth) is { } best)
        {
            // A row gets one crane at a look. Whether it needs another is clearer once that one is sent.
            settled.Add(best.To.Layout.Id);
            var saving = best.Saving + Correction(best, pricer);
            if (saving > best.Bar)
            {
                (_rows[best.Crane.Row], _rows[best.To.Layout.Id]) = (best.HomeAfter, best.ToAfter);
                _free.RemoveAll(each => each.Crane == best.Crane);
                if (best.Delay < Delays[^1] || best.IsOpen)
                    advice.Add(Advice(best, saving));
            }

            if (shouldStop())
                break;
        }

        return advice.ToImmutable();
    }

    private bool MayGo(YardCrane crane) =>
        Transfers.WhyNot(crane, _now) is null && crane is { Pin: null, LeftFrom: null }
        && !_commitments.Kept.Contains(crane.Id)
        && crane.Breaks.FirstRoom(_now, 3 * _terminal.RowTransfer) == _now;

    private TransferAdvice Advice(Move move, double saving) =>
        new(move.Crane.Id, move.Crane.Row, move.To.Layout.Id, saving)
        {
            LeaveAt = _now + TimeSpan.FromSeconds(move.Delay),
            Entry = move.Passage?.Entry,
        };

    private IEnumerable<Move> MovesTo(RowProspect to)
    {
        if (to.Staying >= _terminal.RoomIn(to.Layout))
            yield break;

        foreach (var (crane, reach) in _free)
        {
            var home = _rows[crane.Row];
            var isOpen = _commitments.Open.Any(open => (open.CraneId, open.ToRow) == (crane.Id, to.Layout.Id));
            if (home == to || !(isOpen || IsWorthRehearsing(crane, home, to)))
                continue;

            var free = Array.Find(home.Crew, each => each.Id == crane.Id).FreeAt;
            Passage?[] passages = _terminal.Crossings.IsEmpty
                ? [null]
                : [.. Transfers.Passages(_terminal, home.Layout, reach, to.Layout)];
            foreach (var passage in passages)
            {
                var journey = (passage?.TakesFrom(home.Layout, crane.Slot) ?? _terminal.RowTransfer).TotalSeconds;
                foreach (var delay in Delays)
                {
                    var arrival = Math.Ceiling((free + delay + journey) / ArrivalStep) * ArrivalStep;
                    var toAfter = to.WithNewcomer(passage is null ? 1 : to.Layout.SlotOf(passage.Entry), arrival);
                    var bar = isOpen ? _charge / 2 : _charge;
                    if (to.Cost - toAfter.Cost <= bar && !IsCrowded(home))
                        break;

                    var homeAfter = home.Without(crane.Id, free + delay);
                    var loss = to.Cranes < NoCrane ? 0 : Math.Max(0, homeAfter.Cost - home.Cost - _charge);
                    yield return new(crane, passage, delay, home, homeAfter, to, toAfter)
                    {
                        IsOpen = isOpen,
                        Bar = bar + (LossMargin * loss),
                    };
                }
            }
        }
    }

    // No crane goes for a forecast alone, or from a row that would then be busier than the other is now.
    private bool IsWorthRehearsing(YardCrane crane, RowProspect home, RowProspect to) =>
        IsCrowded(home) || (to.Futures.Announced.Length > 0 && (to.Cranes < NoCrane
            || (!OnlyForStranded && !_commitments.Moved.Contains(crane.Id)
                && home.Work / Math.Max(Spare, home.Cranes - 1) < to.Work / to.Cranes)));

    private bool IsCrowded(RowProspect row) => row.Staying > _terminal.RoomIn(row.Layout);

    // What the saving changes by when each crane takes its lifts in the best order.
    private static double Correction(Move move, Pricer pricer)
    {
        (RowProspect Row, int Sign)[] sides = [(move.Home, 1), (move.To, 1), (move.HomeAfter, -1), (move.ToAfter, -1)];
        var searches = sides
            .SelectMany(side => side.Row.Searches().Select(each => each with { Part = side.Sign * each.Part }))
            .ToList();
        var prices = pricer(searches.ConvertAll(each => each.Search));
        return searches.Zip(prices, (each, price) => each.Part * (price.Cost - each.ByRule)).Sum();
    }

    private sealed record Move(
        YardCrane Crane, Passage? Passage, double Delay,
        RowProspect Home, RowProspect HomeAfter, RowProspect To, RowProspect ToAfter)
    {
        public bool IsOpen { get; init; }

        /// <summary>What it must save.</summary>
        public double Bar { get; init; }

        public double Saving { get; } = Home.Cost - HomeAfter.Cost + To.Cost - ToAfter.Cost;

        public double Worth => Saving - Bar + (WorthOfWaiting * Delay);
    }
}
