#nullable enable
using System;
using NanoIir.Firmware.Link;

namespace NanoIir.Firmware.OnDevice
{
    using nanoFramework.TestFramework;

    [TestClass]
    public class FrameTests
    {
        /// <summary>Request 200: filter -2 and 4095. The checksum was worked as one division of unbounded integers.</summary>
        private static readonly byte[] Request =
            { 0xA5, 0x04, 0xC8, 0x08, 0x86, 0xFF, 0xFF, 0xFF, 0xFE, 0x00, 0x00, 0x0F, 0xFF, 0x1F, 0xFA, 0x7E, 0xAF };

        [TestMethod]
        public void A_frame_has_the_reference_bytes()
        {
            var frame = new Frame();
            frame.Rewind();
            frame.Put(-2, 4);
            frame.Put(4095, 4);
            frame.Seal(Protocol.Filter, 200);
            Assert.AreEqual(Request.Length, frame.Length);
            for (int i = 0; i < Request.Length; i++)
            {
                Assert.AreEqual((long)Request[i], frame.Bytes[i], "byte " + i.ToString());
            }
        }

        [TestMethod]
        public void A_frame_is_found_behind_the_start_of_a_broken_one()
        {
            var parser = new FrameParser();
            var frame = new Frame();
            Feed(parser, 9);
            Assert.IsFalse(parser.Next(frame));
            Feed(parser, Request.Length);
            Assert.IsTrue(parser.Next(frame));
            Assert.AreEqual(200L, frame.Sequence);
            Assert.AreEqual(-2, frame.Take(4));
            Assert.AreEqual(4095, frame.Take(4));
            Assert.AreEqual(1, parser.BadFrames);
        }

        [TestMethod]
        public void Any_flipped_bit_spoils_a_frame()
        {
            var frame = new Frame();
            for (int bit = 0; bit < 8 * Request.Length; bit++)
            {
                var parser = new FrameParser();
                Feed(parser, Request.Length);
                parser.Buffer[bit / 8] = (byte)(parser.Buffer[bit / 8] ^ (1 << (bit % 8)));
                Assert.IsFalse(parser.Next(frame), "bit " + bit.ToString());
            }
        }

        [TestMethod]
        public void A_filters_description_survives_the_wire()
        {
            var frame = new Frame();
            frame.Rewind();
            new FilterInfo("0123ABCD", "fixed64", 360.5, -8388608, 8388607, -3, 24).Write(frame);
            frame.Seal(Protocol.UseTable, 0);
            Assert.AreEqual(FilterInfo.WireLength, frame.PayloadLength);
            frame.Rewind();
            FilterInfo read = FilterInfo.Read(frame);
            Assert.IsTrue(read.Fingerprint == "0123ABCD" && read.Format == "fixed64" && read.SampleRateHz == 360.5);
            Assert.IsTrue(read.InputMin == -8388608 && read.InputMax == 8388607 && read.OutputFractionBits == -3 && read.OutputBits == 24);
        }

        private static void Feed(FrameParser parser, int count)
        {
            Array.Copy(Request, 0, parser.Buffer, parser.Count, count);
            parser.Added(count);
        }
    }
}
