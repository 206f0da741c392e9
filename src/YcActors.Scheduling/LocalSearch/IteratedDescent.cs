using YcActors.Scheduling.Model;
using YcActors.Scheduling.Search;

namespace YcActors.Scheduling.LocalSearch;

/// <summary>Iterated local search: improve an order until no small change helps, shake it, and begin again. It can pause anywhere.</summary>
internal sealed class IteratedDescent
{
    private const int LongestShaken = 30;
    private const int Patience = 60;

    private readonly Budget _budget;
    private readonly Timetable _table;
    private readonly Moves _moves;

    // The order that is shaken: the best since the last fresh start.
    private readonly int[] _home;
    private long _homeCost;
    private long _bestCost = long.MaxValue;
    private Dice _dice;
    private int _position;
    private int _positionsUnimproved;
    private int _shakesUnimproved;

    public IteratedDescent(Problem problem, Budget budget, int seed)
    {
        (_budget, _table, _home, _dice) = (budget, new(problem, budget), new int[problem.Count], new(seed));
        _moves = new(problem, _table, budget);
    }

    /// <summary>Works for about this many steps, from the best order if that is news, and offers it what is cheaper.</summary>
    public void Improve(BestOrder best, long steps)
    {
        if (best.Cost < _bestCost)
        {
            _table.Load(best.Order);
            (_homeCost, _positionsUnimproved) = (long.MaxValue, 0);
        }

        for (var until = _budget.Steps + steps; _budget.Steps < until && _budget.Visit(1);)
        {
            if (_moves.ImproveAt(_position))
            {
                _positionsUnimproved = 0;
                continue;
            }
            _position = (_position + 1) % _home.Length;
            if (++_positionsUnimproved == _home.Length)
            {
                best.Offer(_table.Order, _table.Cost);
                Shake();
            }
        }
        best.Offer(_table.Order, _table.Cost);
        _bestCost = best.Cost;
    }

    private void Shake()
    {
        if (_table.Cost < _homeCost)
        {
            _table.Order.CopyTo(_home, 0);
            (_homeCost, _shakesUnimproved) = (_table.Cost, 0);
        }
        _table.Load(_home);
        _positionsUnimproved = 0;

        var exchanges = 1;
        if (++_shakesUnimproved > Patience)
            (_homeCost, exchanges) = (long.MaxValue, 10);
        for (var tries = 0; exchanges > 0 && tries < 50 && !_budget.Spent; tries++)
            exchanges -= ExchangeAtRandom(Math.Max(2, Math.Min(_home.Length / 3, LongestShaken) >> tries / 10)) ? 1 : 0;
    }

    // Two short stretches trade places across a third.
    private bool ExchangeAtRandom(int longest)
    {
        var (front, middle, back) = (1 + _dice.Below(longest), _dice.Below(longest), 1 + _dice.Below(longest));
        var length = front + middle + back;
        if (length > _home.Length)
            return false;
        var from = _dice.Below(_home.Length - length + 1);
        var stretch = _table.Draft.AsSpan(from, length);
        stretch[..front].Reverse();
        stretch.Slice(front, middle).Reverse();
        stretch[^back..].Reverse();
        stretch.Reverse();
        return _table.Adopt(from, from + length, long.MaxValue);
    }
}
