package org.lapwing.internal.io.postgis;

import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.Socket;
import java.net.SocketTimeoutException;
import java.net.UnixDomainSocketAddress;
import java.nio.ByteBuffer;
import java.nio.channels.SelectionKey;
import java.nio.channels.Selector;
import java.nio.channels.SocketChannel;
import javax.net.SocketFactory;

/**
 * Connects the driver to a Unix socket. The driver knows only {@link Socket}, and loads this by
 * name.
 */
public final class UnixSocketFactory extends SocketFactory {
  private final String path;

  public UnixSocketFactory(String path) {
    this.path = path;
  }

  @Override
  public Socket createSocket() throws IOException {
    return new UnixSocket(SocketChannel.open(UnixDomainSocketAddress.of(path)));
  }

  @Override
  public Socket createSocket(String host, int port) throws IOException {
    return createSocket();
  }

  @Override
  public Socket createSocket(InetAddress host, int port) throws IOException {
    return createSocket();
  }

  @Override
  public Socket createSocket(String host, int port, InetAddress local, int localPort)
      throws IOException {
    return createSocket();
  }

  @Override
  public Socket createSocket(InetAddress host, int port, InetAddress local, int localPort)
      throws IOException {
    return createSocket();
  }

  /** A connected channel. It never blocks, because the driver polls by reads that time out. */
  private static final class UnixSocket extends Socket {
    private final SocketChannel channel;
    private final Selector selector;
    private final SelectionKey key;

    UnixSocket(SocketChannel channel) throws IOException {
      this.channel = channel;
      selector = Selector.open();
      key = channel.configureBlocking(false).register(selector, 0);
    }

    @Override
    public boolean isConnected() {
      return true;
    }

    @Override
    public InputStream getInputStream() {
      return new InputStream() {
        @Override
        public int read() throws IOException {
          byte[] one = new byte[1];
          return read(one, 0, 1) < 0 ? -1 : Byte.toUnsignedInt(one[0]);
        }

        @Override
        public int read(byte[] bytes, int from, int length) throws IOException {
          ByteBuffer buffer = ByteBuffer.wrap(bytes, from, length);
          int count = channel.read(buffer);
          for (; count == 0 && length > 0; count = channel.read(buffer)) {
            await(SelectionKey.OP_READ, getSoTimeout());
          }
          return count;
        }
      };
    }

    @Override
    public OutputStream getOutputStream() {
      return new OutputStream() {
        @Override
        public void write(int one) throws IOException {
          write(new byte[] {(byte) one}, 0, 1);
        }

        @Override
        public void write(byte[] bytes, int from, int length) throws IOException {
          ByteBuffer buffer = ByteBuffer.wrap(bytes, from, length);
          for (channel.write(buffer); buffer.hasRemaining(); channel.write(buffer)) {
            await(SelectionKey.OP_WRITE, 0);
          }
        }
      };
    }

    private void await(int operation, int milliseconds) throws IOException {
      key.interestOps(operation);
      if (selector.select(ready -> {}, milliseconds) == 0 && milliseconds > 0) {
        throw new SocketTimeoutException();
      } else if (Thread.currentThread().isInterrupted()) {
        throw new InterruptedIOException();
      }
    }

    @Override
    public synchronized void close() throws IOException {
      try (channel;
          selector) {
        super.close();
      }
    }
  }
}
