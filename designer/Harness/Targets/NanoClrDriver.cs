// Runs on the nanoFramework interpreter, beside the generated file and a Script class that NanoClrTarget writes.
// The interpreter has no input, so the signal is compiled in, and the filter's state is carried between runs.
using System;
using System.Reflection;
using Filter = FILTER_TYPE;
using Sample = SAMPLE_TYPE;

namespace NanoIir.Driver
{
    internal static class Program
    {
        private static readonly Sample[] Pending = new Sample[Script.Turn];
        private static Filter _filter = new Filter();
        private static int _count;
        private static bool _byBlock, _readsProperties;

        // In two halves, since 32-bit numbers are the ones that every build of the interpreter prints rightly.
        public static void Print(string tag, long bits) =>
            Console.WriteLine("@" + tag + " " + ((int)(bits >> 32)).ToString() + " " + ((int)bits).ToString());

        public static void Print(string tag, double value) => Print(tag, BitConverter.DoubleToInt64Bits(value));

        // The script is inputs, except that Marker starts a command of two words: what to do, and a value.
        private static void Main()
        {
            FieldInfo[] fields = typeof(Filter).GetFields(BindingFlags.Instance | BindingFlags.NonPublic);
            long[] state = Script.State();
            for (int i = 0; i < state.Length; i++)
            {
                fields[i].SetValue(_filter, FromBits(state[i], fields[i].GetValue(_filter)));
            }

            int[] words = Script.Words();
            for (int i = 0; i < words.Length; i++)
            {
                int repeats = words[i] == Script.Marker ? words[(i += 2) - 1] : 1;
                if (repeats <= 0)
                {
                    Flush();
                    Obey(repeats, words[i]);
                }

                for (; repeats > 0; repeats--)
                {
                    Pending[_count++] = Script.Value(words[i]);
                    if (_count == Pending.Length || _readsProperties)
                    {
                        Flush();
                    }
                }
            }

            Flush();
            foreach (FieldInfo field in fields)
            {
                Print("s", ToBits(field.GetValue(_filter)));
            }

            Print("e", 0L);
        }

        private static void Obey(int command, int word)
        {
            if (command == Script.Renew)
            {
                _filter = new Filter();
            }
            else if (command == Script.Settle)
            {
                _filter.Reset(Script.Value(word));
            }
            else if (command == Script.ReadProperties)
            {
                _readsProperties = word != 0;
            }
            else
            {
                Script.CarryOut(_filter, word);
                Script.PrintProperties(_filter, "o");
            }
        }

        private static object FromBits(long bits, object zero) => zero switch
        {
            long => bits,
            int => (int)bits,
            bool => bits != 0,
            float => (float)BitConverter.Int64BitsToDouble(bits),
            _ => (object)BitConverter.Int64BitsToDouble(bits),
        };

        private static long ToBits(object value) => value switch
        {
            long wide => wide,
            int narrow => narrow,
            bool truth => truth ? 1 : 0,
            float single => BitConverter.DoubleToInt64Bits(single),
            _ => BitConverter.DoubleToInt64Bits((double)value),
        };

        private static void Flush()
        {
            if (_count == 0)
            {
                return;
            }

            _byBlock = !_byBlock;
            _filter.Process(Pending, _byBlock ? _count : 0);
            for (int i = 0; i < _count; i++)
            {
                Print("y", (double)(_byBlock ? Pending[i] : _filter.Process(Pending[i])));
            }

            _count = 0;
            if (_readsProperties)
            {
                Script.PrintProperties(_filter, "p");
            }
        }
    }
}
