/** One small file for each language, with the shapes that trip an outline up. */
export const SAMPLES: Record<string, string> = {
  'shop.ts': `import { a } from './a.ts';
import type { B } from 'b';

export const LIMIT = 3;
const 名字 = '😀';

/**
 * Holds what a buyer picked. It is never saved.
 * @beta
 */
@Component({ tag: 'cart' })
export class Cart<Item> extends Base {
  items: Item[] = []; // not a comment on add

  // eslint-disable-next-line
  @logged
  add(
    item: Item,
  ): void {
    const seen = this.items.includes(item);

    if (!seen) {
      this.items.push(item);
    }
  }

  clear = () => {
    this.items = [];
  };
}

export interface Till {
  ring(total: number): void;
}

export default async (cart: Cart<string>) => {
  return \`
function notOne() {
}\`;
};
`,
  'shop.js': `const fs = require('node:fs');

// Sends the reply.
Reply.prototype.send = function (body) {
  function flush() {
    fs.fsync(1);
  }
  return flush(body);
};

describe('cart', () => {
  it('adds', async () => {
    render(<Cart />);
  });
});
`,
  'shop.py': `"""Carts and tills."""
from typing import (
    List,
)

class Cart(Base):
    # Starts empty.
    def __init__(self):
        self.items = []

    @property
    async def total(self) -> int:
        """Adds up the prices,
        tax included. Never negative."""
        return 0

if DEBUG:
    def trace(text: str):
        print(text)
`,
  'shop.go': `package shop

import (
\t"fmt"
\t"net/http"
)

// Cart holds what a buyer picked.
type Cart struct {
\tItems []string
}

func (c *Cart) Add(item string) error {
\treturn fmt.Errorf("full")
}

//go:noinline
func Serve[T any](w http.ResponseWriter) {
\tw.Write(nil)
}
`,
  'shop.rs': `use std::fmt;
mod till;

/// Holds what a buyer picked.
#[derive(Debug)]
pub struct Cart {
    items: Vec<String>,
}

impl fmt::Display for Cart {
    /// One item a line.
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        Ok(())
    }

    fn len(&self) -> usize {
        0
    }
}

#[cfg(test)]
mod tests {
    #[test]
    fn adds() {}
}
`,
  'Shop.java': `package shop;

import java.util.List;

/** Holds what a {@link Buyer} picked. */
public class Cart {
  private List<String> items;

  public Cart() {
    items = List.of();
  }

  @Override
  public String toString() {
    return "";
  }

  enum State {
    OPEN, PAID;

    boolean isOpen() { return this == OPEN; }
  }
}
`,
  'guide.md': `---
title: Guide
---
Read this first.

# Guide

How to shop. And more.

## Install

\`\`\`sh
# not a heading

npm i
\`\`\`

Paying
------

- By card.
`,
  'site.conf': `# The public site.
server {
  listen 80;
}

user www;
pid run.pid;
`,
};
